using System.Numerics.Tensors;
using Nde.Data;
using Nde.Support;

namespace Nde;

/// <summary>Observations that have passed every check, with their sampling design worked out.</summary>
public sealed record Sample
{
    private Sample(Observations source)
    {
        Source = source;
        ColumnChecks.RequireEqualLengths(source);
        SampleChecks.RequireEnoughRows(source);
        Arm = Array.ConvertAll(ColumnChecks.Indicator(source, source.Exposure), exposed => exposed ? 1 : 0);
        (Outcome, Known) = OutcomeCoding.Resolve(source);
        HasBinaryOutcome = Array.TrueForAll(Outcome, y => y is 0 or 1);
        HasCensoring = Array.IndexOf(Known, false) >= 0;
        Weights = ColumnChecks.SurveyWeights(source);
        SamplingWeights = SamplingDesign.InverseProbabilities(source, Known);
        Clusters = source.Clusters.Count == 0 ? [] : Rows.Codes(source.Clusters);
        ClusterCount = Clusters.Length == 0 ? RowCount : Clusters.Max() + 1;
        CompleteRows = Rows.Where(RowCount, i => SamplingWeights[i] > 0 && Weights[i] > 0);
        IsTwoPhase = Array.Exists(SamplingWeights, weight => weight > 1);
        SampleChecks.RequireEstimable(this);
        Covariates = WildValues.Fenced(source.Covariates, Rows.All(RowCount));
        Mediators = WildValues.Fenced(source.Mediators, CompleteRows);
        ClusterSizes = Clusters.Length == 0 ? null : new(this);
        for (var row = 0; HasBinaryOutcome && row < RowCount; row++)
            Events[Arm[row]] += Weights[row] > 0 ? (int)Outcome[row] : 0;
        var known = HasCensoring ? Outcome.At(Rows.Where(RowCount, i => Known[i])) : Outcome;
        OutcomeRange = (TensorPrimitives.Min<double>(known), TensorPrimitives.Max<double>(known));
    }

    /// <summary>The size of the cohort: both phases.</summary>
    public int RowCount => Source.RowCount;

    /// <summary>Whether the outcome is an event, so that effects have ratios as well as differences.</summary>
    public bool HasBinaryOutcome { get; }

    /// <summary>What was measured before the exposure. There may be no columns.</summary>
    public Features Covariates { get; }

    /// <summary>The mediators, whose values count in phase two alone.</summary>
    public Features Mediators { get; }

    /// <summary>Whether any outcome is not known.</summary>
    public bool HasCensoring { get; }

    /// <summary>Whether the mediators were measured on a subsample only.</summary>
    public bool IsTwoPhase { get; }

    /// <summary>The number of independent units: the clusters, or without any, the rows.</summary>
    public int ClusterCount { get; }

    /// <summary>Each row's survey weight, rescaled to average 1.</summary>
    public IReadOnlyList<double> SurveyWeights => Frozen.Own(Weights);

    /// <summary>Where each row stands in its source, counting from 1.</summary>
    public IReadOnlyList<int> Lines => Frozen.Own(Array.ConvertAll(Rows.All(RowCount), Source.Line));

    internal Observations Source { get; }
    internal Features CovariatesAndMediators => Covariates.Beside(Mediators);

    /// <summary>A: 1 if exposed, else 0.</summary>
    internal int[] Arm { get; }

    /// <summary>Y, and 0 where it is not known.</summary>
    internal double[] Outcome { get; }

    internal (double Least, double Greatest) OutcomeRange { get; }

    /// <summary>By arm, for a binary outcome.</summary>
    internal int[] Events { get; } = new int[2];

    /// <summary>C: whether the outcome is known.</summary>
    internal bool[] Known { get; }

    /// <summary>s: survey weights with mean 1.</summary>
    internal double[] Weights { get; }

    /// <summary>R/p: 0 outside phase two or where the outcome is not known, and 1 throughout for complete data.</summary>
    internal double[] SamplingWeights { get; }

    /// <summary>The rows with mediators, an outcome and some weight.</summary>
    internal int[] CompleteRows { get; }

    internal int[] PhaseTwoRows => Rows.Where(RowCount, row => SamplingWeights[row] > 0);

    /// <summary>Codes from 0. Empty when rows are independent.</summary>
    internal int[] Clusters { get; }

    /// <summary>Null when rows are independent.</summary>
    internal ClusterSizes? ClusterSizes { get; }

    /// <summary>Checks the observations.</summary>
    /// <exception cref="InputException">They cannot be analysed as they are.</exception>
    public static Sample Of(Observations observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        return new(observations);
    }

    /// <summary>The mediators of one arm's rows that have them, an outcome and some weight.</summary>
    /// <param name="arm">1 for the exposed, and 0 for the unexposed.</param>
    public Features MediatorsIn(int arm) => Mediators.At(CompleteRows.Keep(row => Arm[row] == arm));

    /// <inheritdoc/>
    public bool Equals(Sample? other) => other is not null && Source.Equals(other.Source);

    /// <inheritdoc/>
    public override int GetHashCode() => Source.GetHashCode();

    /// <summary>The survey-weighted mean over all rows.</summary>
    internal double Average(double[] values) => TensorPrimitives.Dot<double>(Weights, values) / RowCount;

    /// <summary>Sums per-row values within each cluster.</summary>
    internal double[] ClusterTotals(double[] values)
    {
        if (Clusters.Length == 0)
            return values;
        var totals = new double[ClusterCount];
        for (var i = 0; i < values.Length; i++)
            totals[Clusters[i]] += values[i];
        return totals;
    }

    /// <summary>The phase-two rows as complete data, weighted to stand for the cohort.</summary>
    /// <param name="censoringWeights">C/G for every row of this sample.</param>
    internal Sample AsWeighted(double[] censoringWeights)
    {
        var rows = PhaseTwoRows;
        var weights = Array.ConvertAll(rows, i => Weights[i] * SamplingWeights[i] * censoringWeights[i]);
        var kept = (Source with { Outcome = Variable.Own(Source.Outcome.Name, Outcome) }).At(rows);
        return Of(
            kept.WithWeights(Variable.Own("weight", weights)) with
            {
                PhaseTwo = null,
                Observed = null,
                FollowUp = null,
            }
        );
    }
}
