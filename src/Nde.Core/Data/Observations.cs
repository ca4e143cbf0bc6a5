using Nde.Support;

namespace Nde;

/// <summary>The data with their roles, not yet checked. <see cref="Sample.Of"/> checks them.</summary>
public sealed record Observations
{
    /// <summary>Complete data with no covariates.</summary>
    /// <param name="exposure">1 for exposed and 0 for unexposed.</param>
    /// <param name="mediators">NaN is allowed outside phase two.</param>
    /// <param name="outcome">Binary if every known value is 0 or 1, and continuous otherwise.</param>
    public Observations(Variable exposure, Features mediators, Variable outcome)
    {
        ArgumentNullException.ThrowIfNull(exposure);
        ArgumentNullException.ThrowIfNull(mediators);
        ArgumentNullException.ThrowIfNull(outcome);
        (Exposure, Mediators, Outcome) = (exposure, mediators, outcome);
        Covariates = Features.None(exposure.Values.Count);
    }

    internal Variable Exposure { get; init; }
    internal Features Mediators { get; init; }
    internal Variable Outcome { get; init; }
    internal Features Covariates { get; private init; }
    internal PhaseTwo? PhaseTwo { get; init; }
    internal Variable? Weights { get; private init; }
    internal IReadOnlyList<int> Clusters { get; init; } = Frozen.Empty<int>();
    internal Variable? Observed { get; init; }
    internal Variable? FollowUp { get; init; }
    internal double Horizon { get; private init; }

    /// <summary>Where each row stands in its source, for messages. Empty means 1, 2, 3, …</summary>
    internal IReadOnlyList<int> Lines { get; init; } = Frozen.Empty<int>();

    /// <summary>What <see cref="Lines"/> counts: lines of a text file, or rows of a table.</summary>
    internal string LineUnit { get; init; } = "row";

    internal int RowCount => Exposure.Values.Count;

    /// <summary>Adjusts for what was measured before the exposure.</summary>
    public Observations WithCovariates(Features covariates) => this with { Covariates = covariates };

    /// <summary>Says that the mediators were measured on a subsample only.</summary>
    public Observations WithPhaseTwo(PhaseTwo design) => this with { PhaseTwo = design };

    /// <summary>Adds survey weights. Their scale does not matter.</summary>
    public Observations WithWeights(Variable weights) => this with { Weights = weights };

    /// <summary>Says that rows with the same code are not independent.</summary>
    public Observations WithClusters(IEnumerable<int> clusters) => this with { Clusters = clusters.Freeze() };

    /// <summary>Says that the outcome is known only where <paramref name="observed"/> is 1.</summary>
    public Observations WithObserved(Variable observed) => this with { Observed = observed };

    /// <summary>Turns the outcome into "event by <paramref name="horizon"/>", under right censoring.</summary>
    /// <param name="time">The time of the event where the outcome is 1, and of last contact where it is 0.</param>
    /// <param name="horizon">The time at which risks are compared.</param>
    public Observations WithFollowUp(Variable time, double horizon) => this with { FollowUp = time, Horizon = horizon };

    /// <summary>Says where each row stands in its source, for messages and diagnostics.</summary>
    /// <param name="lines">One number per row.</param>
    /// <param name="unit">What they count, such as "line".</param>
    public Observations WithLines(IEnumerable<int> lines, string unit) =>
        this with
        {
            Lines = lines.Freeze(),
            LineUnit = unit,
        };

    internal int Line(int row) => Lines.Count == 0 ? row + 1 : Lines[row];

    /// <summary>For example "line 12".</summary>
    internal string Place(int row) => FormattableString.Invariant($"{LineUnit} {Line(row)}");

    internal Observations At(int[] rows) =>
        this with
        {
            Exposure = Exposure.At(rows),
            Mediators = Mediators.At(rows),
            Outcome = Outcome.At(rows),
            Covariates = Covariates.At(rows),
            PhaseTwo = PhaseTwo?.At(rows),
            Weights = Weights?.At(rows),
            Clusters = Clusters.Count == 0 ? Clusters : Frozen.Own(Clusters.Raw().At(rows)),
            Observed = Observed?.At(rows),
            FollowUp = FollowUp?.At(rows),
            Lines = Frozen.Own(Array.ConvertAll(rows, Line)),
        };
}
