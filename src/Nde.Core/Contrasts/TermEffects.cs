using Nde.Support;

namespace Nde;

/// <summary>One estimator's term on each scale. Asking for a scale that does not apply throws <see cref="InputException"/>.</summary>
public sealed record TermEffects
{
    private readonly (Estimator Estimator, string Name) _wanted;

    internal TermEffects(IEnumerable<Effect> effects, Estimator estimator, string name) =>
        (_wanted, All) = (
            (estimator, name),
            effects.Where(effect => effect.Estimator == estimator && effect.Name == name && !effect.IsAside).Freeze()
        );

    /// <summary>One mean minus the other.</summary>
    public Effect Difference => On(Scale.Difference);

    /// <summary>The risk ratio, for a binary outcome.</summary>
    public Effect Ratio => On(Scale.Ratio);

    /// <summary>One minus the risk ratio.</summary>
    public Effect Efficacy => On(Scale.Efficacy);

    /// <summary>The odds ratio, if the settings ask for it.</summary>
    public Effect OddsRatio => On(Scale.OddsRatio);

    /// <summary>Each scale that applies. Empty if the term was not estimated.</summary>
    public IReadOnlyList<Effect> All { get; }

    /// <summary>Each scale that applies.</summary>
    public override string ToString() => string.Join("; ", All);

    internal Effect On(Scale scale) =>
        All.Where(effect => effect.Scale == scale).ToList() switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"This result has no {_wanted.Name} on the {scale.Name()} scale by {_wanted.Estimator.Name()}. Ratios need a binary outcome or `scales`; Effects lists what was estimated."
            ),
            _ => throw new InputException(
                $"{_wanted.Name} was estimated at several mediator values, shifts or paths. Pick one from Effects by its Members."
            ),
        };
}
