using Nde.Estimands;
using Nde.Estimators;
using Nde.Support;

namespace Nde;

/// <summary>
/// The third stage: one estimator's means, from which every effect follows. mean(a, b) is the mean outcome with the
/// exposure set to a and the mediators drawn as in arm b. With repeats each is the median over the splits, and effects are
/// taken from those medians, so that direct and indirect still add up to the total.
/// </summary>
public sealed record Means
{
    internal Means(
        Estimator estimator,
        NuisanceFits fits,
        IEnumerable<Estimand> estimands,
        IEnumerable<SplitMeans> splits
    )
    {
        (Estimator, Fits, Estimands, Splits) = (estimator, fits, estimands.Freeze(), splits.Freeze());
        Estimate Median(int index) =>
            Estimate.MedianOf([.. Splits.Select(split => split.Estimates[index].Estimate)]) with
            {
                IsRisk = Sample.HasBinaryOutcome && estimator != Estimator.ContrastTmle,
            };
        Entries = Splits[0].Estimates.Select((entry, index) => (entry.Name, Median(index))).Freeze();
    }

    /// <summary>What made them.</summary>
    public Estimator Estimator { get; }

    /// <summary>What can be asked for by name.</summary>
    public IReadOnlyList<string> Names => Entries.Select(entry => entry.Name).Freeze();

    /// <summary>mean(1,1): everyone exposed.</summary>
    public Estimate Mean11 => this["mean_11"];

    /// <summary>mean(1,0): everyone exposed, with the unexposed arm's mediators.</summary>
    public Estimate Mean10 => this["mean_10"];

    /// <summary>mean(0,1): nobody exposed, with the exposed arm's mediators.</summary>
    public Estimate Mean01 => this["mean_01"];

    /// <summary>mean(0,0): nobody exposed.</summary>
    public Estimate Mean00 => this["mean_00"];

    internal NuisanceFits Fits { get; }
    internal Sample Sample => Fits.OwnProtocol.Sample;
    internal IReadOnlyList<Estimand> Estimands { get; }
    internal IReadOnlyList<SplitMeans> Splits { get; }
    internal IReadOnlyList<(string Name, Estimate Estimate)> Entries { get; }

    /// <summary>The mean of the <see cref="Chain"/> with this name.</summary>
    /// <exception cref="InputException">This estimator gave none.</exception>
    public Estimate this[string name] =>
        Find(name)
        ?? throw new InputException($"{Estimator.Name()} gave no mean called {name}. It gave {Spelling.List(Names)}.");

    /// <summary>The means by each estimator of the fits' protocol.</summary>
    public static IReadOnlyList<Means> Of(NuisanceFits fits)
    {
        ArgumentNullException.ThrowIfNull(fits);
        var protocol = fits.OwnProtocol;
        var meter = protocol.Meter(fits.Splits.Count, areFitted: true);
        Means By(Estimator estimator) =>
            estimator switch
            {
                Estimator.Tmle => Tmle.Solve(fits, protocol.EstimandsOf(estimator)),
                Estimator.OneStep => OneStep.Solve(fits, protocol.EstimandsOf(estimator)),
                Estimator.ContrastTmle => ContrastTmle.Means(fits),
                Estimator.GComputation => Bootstrap.Means(estimator, fits, meter, PlugIns.GComputation),
                Estimator.Weighting => Bootstrap.Means(estimator, fits, meter, PlugIns.Weighting),
            };
        return protocol.Estimators.Select(By).Freeze();
    }

    /// <inheritdoc/>
    public bool Equals(Means? other) =>
        other is not null && (Estimator, Entries).Equals((other.Estimator, other.Entries));

    /// <inheritdoc/>
    public override int GetHashCode() => Entries.GetHashCode();

    /// <summary>Each mean, with its standard error.</summary>
    public override string ToString() =>
        $"{Estimator.Name()}: {string.Join(", ", Entries.Select(entry => $"{entry.Name} {entry.Estimate}"))}";

    internal Estimate? Find(string name) => Entries.FirstOrDefault(entry => entry.Name == name).Estimate;
}
