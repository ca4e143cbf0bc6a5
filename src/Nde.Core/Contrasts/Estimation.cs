using Nde.Nuisance;

namespace Nde.Contrasts;

/// <summary>What the diagnostics and the sensitivity analyses look at.</summary>
internal sealed class Estimation(IReadOnlyList<Means> means)
{
    public IReadOnlyList<Means> Means => means;
    public NuisanceFits Fits => means[0].Fits;
    public Protocol Protocol => Fits.OwnProtocol;
    public IReadOnlyList<Effect> Effects { get; } = Nde.Effects.OfAll(means);
    public FittedSample FirstSplit => field ??= Fits.Fitted(0);
}
