using System.Numerics.Tensors;
using Nde.Estimands;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>All rows of a sample with one split's predictions: what formulas are evaluated on after the cross-fitting.</summary>
internal sealed class FittedSample : IRows
{
    public FittedSample(Sample sample, Split split, double trim)
    {
        (Sample, Split, Trim) = (sample, split, trim);
        Everyone = Rows.Filled(sample.RowCount, 1);
        var censoring = Censoring = split.Censoring?.Raw() ?? Everyone;
        Inclusion = sample.HasCensoring
            ? Rows.Map(sample.RowCount, row => censoring[row] * sample.SamplingWeights[row])
            : sample.SamplingWeights;
    }

    public Sample Sample { get; }
    public Split Split { get; }
    public double Trim { get; }
    public int Count => Sample.RowCount;

    /// <summary>The weights C/G, by which the rows of known outcome stand for all.</summary>
    public double[] Censoring { get; }

    /// <summary>The weights C/G · R/p, by which the rows that also have mediators stand for all.</summary>
    public double[] Inclusion { get; }

    /// <summary>α: the weight that the direct effect gives a phase-two row's outcome.</summary>
    public double[] DirectEffectWeights =>
        field ??= Values(
            Arithmetic.Of(
                NaturalEffects.Mean(1, 0).Links[0].Weight,
                Operation.Minus,
                NaturalEffects.Mean(0, 0).Links[0].Weight
            ),
            Inclusion,
            "nde"
        );

    private double[] Everyone { get; }

    public double[] Take(double[] values) => values;

    public double[] Predict(Prediction prediction) => Split[prediction].Raw();

    /// <summary>A chain's estimating equation at these fits.</summary>
    public MeanEquation Equation(Chain chain)
    {
        var population = chain.Population == Node.One ? null : Values(chain.Population, Everyone, chain.Name);
        var share = population is null ? 1 : Sample.Average(population);
        double[] PerMember(double[] values) =>
            population is null ? values : Array.ConvertAll(values, value => value / share);

        Step Evaluate(Link link, int index)
        {
            var isMeasured = link.Needs.HasFlag(Needs.Mediators);
            var inclusion =
                isMeasured ? Inclusion
                : link.Needs == Needs.None ? Everyone
                : Censoring;
            var weight = PerMember(Values(link.Weight, inclusion, chain.Name));
            if (TensorPrimitives.Min<double>(weight) < 0 || !(TensorPrimitives.Dot<double>(weight, inclusion) > 0))
                throw new InputException(
                    $"The weights of {chain} must be above 0 in some row that has what they need, and below 0 in none."
                );
            var fit = Values(link.Fit, inclusion, chain.Name);
            var passed =
                link.Passed == link.Fit
                    ? fit
                    : Values(link.Passed, index == chain.Links.Count - 1 ? Everyone : Inclusion, chain.Name);
            return new(isMeasured, inclusion, weight, fit, passed);
        }

        // Predictions made elsewhere may leave the projections out.
        var augmentation =
            Sample.IsTwoPhase
            && Link.ProjectionOf(chain) is { } projection
            && (Split.Folds is not null || projection.Predictions.All(key => Split.Find(key) is not null))
                ? new Augmentation(PerMember(Values(projection, Everyone, chain.Name)), Censoring)
                : null;
        return new(
            chain,
            [.. chain.Links.Select(Evaluate)],
            augmentation,
            population is null ? null : PerMember(population)
        );
    }

    // What a row lacks the data for becomes 0, since its inclusion is 0 too.
    private double[] Values(Node node, double[] inclusion, string mean)
    {
        var values = node.Evaluate(this);
        return TensorPrimitives.IsFiniteAll<double>(values) ? values : Rows.Map(values.Length, row => inclusion[row]
                == 0
                    ? 0
                : double.IsFinite(values[row]) ? values[row]
                : throw InputException.Of(
                    $"A formula of {mean} is {values[row]} in {Sample.Source.Place(row)}. Divide only by what cannot be 0, such as a fit's Chance."
                ));
    }
}
