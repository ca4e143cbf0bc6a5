using MathNet.Numerics.Statistics;
using Nde.Basics;
using Nde.Inference;
using Nde.Support;

namespace Nde;

/// <summary>
/// A number with its influence values. Arithmetic on estimates from one sample is the delta method:
/// <c>(a / b).Log().StandardError</c> is the standard error of a log ratio.
/// </summary>
public sealed record Estimate
{
    private readonly Linearised _centre;

    // With repeated cross-fitting, the same quantity in each split. Otherwise empty.
    private readonly IReadOnlyList<Linearised> _splits;

    internal Estimate(double value, ErrorSource source)
        : this(new Linearised(value, Frozen.Own([(1.0, source)])), []) { }

    private Estimate(Linearised centre, IEnumerable<Linearised> splits) =>
        (_centre, _splits) = (centre, splits.Freeze());

    /// <summary>NaN where it does not exist, like the logarithm of a negative mean.</summary>
    public double Value => _centre.Value;

    /// <summary>It allows for weights, clusters and repeats, and includes any small-sample corrections.</summary>
    public double StandardError => Math.Sqrt(_splits.Count == 0 ? _centre.Variance : VarianceOverSplits());

    /// <summary>Each row's influence, before its survey weight. Empty for a bootstrap.</summary>
    public IReadOnlyList<double> InfluenceValues => Frozen.Own(_centre.Combine(source => source.Influence));

    /// <summary>What each of its means rests on. Empty under the plain formulas.</summary>
    internal IReadOnlyList<Evidence> Evidence =>
        [.. _centre.Parts.Select(part => part.Source.Evidence).OfType<Evidence>()];

    /// <summary>Infinite without clusters, and under the plain formulas.</summary>
    internal double DegreesOfFreedom =>
        (_centre.Parts[0].Source.Sample.ClusterSizes, Evidence.Select(each => each.Arm).Distinct().ToList()) switch
        {
            (null, _) or (_, []) => double.PositiveInfinity,
            (var sizes, [{ } arm]) => sizes.Freedom(arm),
            var (sizes, _) => sizes.Freedom(),
        };

    /// <summary>Whether it is itself a mean of a binary outcome. Arithmetic on it is not.</summary>
    internal bool IsRisk { get; init; }

    /// <summary>The sum.</summary>
    public static Estimate operator +(Estimate left, Estimate right) => Combine(left, right, (x, y) => (x + y, 1, 1));

    /// <summary>The difference.</summary>
    public static Estimate operator -(Estimate left, Estimate right) => Combine(left, right, (x, y) => (x - y, 1, -1));

    /// <summary>The product.</summary>
    public static Estimate operator *(Estimate left, Estimate right) => Combine(left, right, (x, y) => (x * y, y, x));

    /// <summary>The ratio.</summary>
    public static Estimate operator /(Estimate left, Estimate right) =>
        Combine(left, right, (x, y) => (x / y, 1 / y, -x / y / y));

    /// <summary>A known multiple.</summary>
    public static Estimate operator *(double factor, Estimate estimate) => estimate.Map(x => (factor * x, factor));

    /// <summary>The same.</summary>
    public static Estimate operator *(Estimate estimate, double factor) => factor * estimate;

    /// <summary>The estimate plus a known number.</summary>
    public static Estimate operator +(Estimate estimate, double number) => estimate.Map(x => (x + number, 1));

    /// <summary>The same.</summary>
    public static Estimate operator +(double number, Estimate estimate) => estimate + number;

    /// <summary>The estimate less a known number.</summary>
    public static Estimate operator -(Estimate estimate, double number) => estimate + -number;

    /// <summary>A known number less the estimate.</summary>
    public static Estimate operator -(double number, Estimate estimate) => -estimate + number;

    /// <summary>The negative.</summary>
    public static Estimate operator -(Estimate estimate) => -1 * estimate;

    /// <summary>The estimate over a known number.</summary>
    public static Estimate operator /(Estimate estimate, double number) => estimate.Map(x => (x / number, 1 / number));

    /// <summary>A known number over the estimate.</summary>
    public static Estimate operator /(double number, Estimate estimate) =>
        estimate.Map(x => (number / x, -number / x / x));

    /// <summary>What F#'s <c>log</c> calls.</summary>
    public static Estimate Log(Estimate estimate) => estimate.Log();

    /// <summary>What F#'s <c>exp</c> calls.</summary>
    public static Estimate Exp(Estimate estimate) => estimate.Exp();

    /// <summary>The exponential.</summary>
    public Estimate Exp() => Map(x => (Math.Exp(x), Math.Exp(x)));

    /// <summary>
    /// The interval at a level such as 0.95. It is symmetric, except for a risk. For a ratio, the interval of its logarithm
    /// is the better one.
    /// </summary>
    public Interval Interval(double level)
    {
        var reading = Read(Gaussian.CheckLevel(level));
        return new(reading.Lower, reading.Upper);
    }

    /// <summary>The natural logarithm, which has no value at or below zero.</summary>
    public Estimate Log() => Map(x => x > 0 ? (Math.Log(x), 1 / x) : (double.NaN, double.NaN));

    /// <summary>The value, and its standard error in brackets.</summary>
    public override string ToString() => FormattableString.Invariant($"{Value:G6} ({StandardError:G3})");

    /// <summary>One mean's median over repeated splits. Its influence values are the splits' average.</summary>
    internal static Estimate MedianOf(IReadOnlyList<Estimate> splits) =>
        splits.Count == 1
            ? splits[0]
            : new(
                Linearised.Of(
                    Median(splits.Select(split => split.Value)),
                    [.. splits.Select(split => (1.0 / splits.Count, split._centre))]
                ),
                splits.Select(split => split._centre)
            );

    internal Reading Read(double level) => IsRisk ? Intervals.Risk(this, level) : Reading.Wald(this, level);

    private static double Median(IEnumerable<double> values) => ArrayStatistics.MedianInplace(values.ToArray());

    private static Estimate Combine(
        Estimate left,
        Estimate right,
        Func<double, double, (double Value, double ByLeft, double ByRight)> function
    )
    {
        Linearised Apply(Linearised first, Linearised second)
        {
            var (value, byLeft, byRight) = function(first.Value, second.Value);
            return Linearised.Of(value, (byLeft, first), (byRight, second));
        }
        return left._splits.Count == right._splits.Count
            ? new(Apply(left._centre, right._centre), left._splits.Zip(right._splits, Apply))
            : throw new InputException(
                "These estimates have different numbers of repeats, so they cannot be combined."
            );
    }

    private Estimate Map(Func<double, (double Value, double Slope)> function)
    {
        Linearised Apply(Linearised argument)
        {
            var (value, slope) = function(argument.Value);
            return Linearised.Of(value, (slope, argument));
        }
        return new(Apply(_centre), _splits.Select(Apply));
    }

    // The median of each split's variance plus its squared distance. A split without a value is as far away as can be.
    private double VarianceOverSplits()
    {
        var variances = _splits.Select(split => split.Variance + Math.Pow(split.Value - Value, 2));
        var variance = Median(variances.Select(each => double.IsNaN(each) ? double.PositiveInfinity : each));
        return double.IsFinite(variance) ? variance : double.NaN;
    }
}
