using static Nde.Tests.Snapshots.Formulas.Cohorts;

namespace Nde.Tests.Snapshots.Formulas;

/// <summary>Arithmetic on estimates is the delta method.</summary>
public sealed class EstimateTests
{
    private static readonly Dictionary<
        string,
        (Func<Estimate, Estimate, Estimate> OfEstimates, Func<double, double, double> OfNumbers)
    > Forms = new()
    {
        ["x + y"] = ((x, y) => x + y, (x, y) => x + y),
        ["x - y"] = ((x, y) => x - y, (x, y) => x - y),
        ["x * y"] = ((x, y) => x * y, (x, y) => x * y),
        ["x / y"] = ((x, y) => x / y, (x, y) => x / y),
        ["multiples"] = ((x, y) => 2 * x + y * 3, (x, y) => 2 * x + y * 3),
        ["sums"] = ((x, y) => (x + 2) * (3 + y), (x, y) => (x + 2) * (3 + y)),
        ["differences"] = ((x, y) => (x - 2) * (7 - y), (x, y) => (x - 2) * (7 - y)),
        ["quotients"] = ((x, y) => x / 2 + 3 / y, (x, y) => x / 2 + 3 / y),
        ["negative"] = ((x, y) => -x + y, (x, y) => -x + y),
        ["log and exp"] = ((x, y) => Estimate.Log(x) + Estimate.Exp(y), (x, y) => Math.Log(x) + Math.Exp(y)),
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    private static Means Plain => MeansOf(Of(60, Wavy), Unsplit.WithPlainFormulas());

    [Theory]
    [MemberData(nameof(Names))]
    public void Influence_values_follow_the_numerical_derivatives(string name)
    {
        const double Step = 1e-6;
        var (means, (ofEstimates, f)) = (Plain, Forms[name]);
        var (x, y) = (means.Mean11, means.Mean00);
        var result = ofEstimates(x, y);
        var influence = x
            .InfluenceValues.Zip(y.InfluenceValues, (dx, dy) =>
                (f(x.Value + Step * dx, y.Value + Step * dy) - f(x.Value - Step * dx, y.Value - Step * dy)) / (2 * Step)
            )
            .ToList();

        Assert.Equal(f(x.Value, y.Value), result.Value, 1e-12);
        Assert.All(influence.Zip(result.InfluenceValues), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        Assert.Equal(Math.Sqrt(influence.Sum(each => each * each) / 59 / 60), result.StandardError, 1e-6);
    }

    [Fact]
    public void An_estimate_has_an_interval_and_prints()
    {
        var mean = Plain.Mean11;
        Assert.Equal(mean.Value + 1.644853627 * mean.StandardError, mean.Interval(0.9).Upper, 1e-9);
        Assert.Equal(FormattableString.Invariant($"{mean.Value:G6} ({mean.StandardError:G3})"), mean.ToString());
        Assert.StartsWith($"tmle: mean_11 {mean}, mean_10 ", Plain.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void What_has_no_logarithm_has_no_value()
    {
        Assert.Equal(double.NaN, (0 * Plain.Mean11).Log().Value);
        Assert.Equal(double.NaN, (-Plain.Mean11).Log().StandardError);
        Assert.Equal(double.NaN, (Plain.Mean11 / 0).Value);
    }

    [Fact]
    public void Estimates_from_different_analyses_cannot_be_combined()
    {
        var folded = AnalysisSettings.Default.WithFolds(2);
        AssertRefused(() => Plain.Mean11 - MeansOf(Of(62, Wavy), Unsplit).Mean11, "different samples");
        AssertRefused(() => Plain.Mean11 - MeansOf(Of(60, row => 2 * Wavy(row)), Unsplit).Mean11, "different samples");
        AssertRefused(
            () => Plain.Mean11 - MeansOf(Of(60, Wavy), folded.WithRepeats(3)).Mean11,
            "different numbers of repeats"
        );
        Assert.Equal(0, (Plain.Mean11 - Plain.Mean11).StandardError, 1e-12);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(1, 3)]
    public void A_covariance_agrees_with_the_standard_errors(int repeats, int copies)
    {
        var settings = AnalysisSettings.Default.WithFolds(2).WithRepeats(repeats).WithThreads(1);
        var samples = Enumerable
            .Range(0, copies)
            .Select(copy => Sample.Of(Of(60, row => Wavy(row) + copy * (row % 3))))
            .ToList();
        var means = (
            copies == 1 ? Analysis.Run(samples[0], Glm, settings) : Analysis.Pool(samples, Glm, settings)
        ).Means[0];
        var (x, y) = (means.Mean11, means.Mean11 - 2 * means.Mean10);
        static double Variance(Estimate estimate) => Math.Pow(estimate.StandardError, 2);

        Assert.Equal(Variance(y), y.Covariance(y), 1e-12);
        // Medians over repeats are not linear.
        Assert.Equal(
            (Variance(x + y) - Variance(x) - Variance(y)) / 2,
            x.Covariance(y),
            repeats == 1 ? 1e-12 : 0.2 * Variance(y)
        );
    }

    [Fact]
    public void Pooled_influence_values_are_the_copies_mean_and_the_missing_information_is_rubins()
    {
        var settings = Unsplit.WithPlainFormulas();
        Observations[] copies = [Of(60, Wavy), Of(60, row => Wavy(row) + row % 3 / 4.0)];
        var own = Array.ConvertAll(copies, copy => MeansOf(copy, settings).Mean11);
        var pooled = Analysis
            .PoolEffects(copies.Select(Sample.Of), Glm, settings)
            .Single(effect => effect.Name == "mean_11");

        Assert.Equal((own[0].InfluenceValues[5] + own[1].InfluenceValues[5]) / 2, pooled.InfluenceValues[5], 1e-12);
        var increase =
            1.5 * Math.Pow(own[0].Value - own[1].Value, 2) / own.Sum(each => Math.Pow(each.StandardError, 2));
        Assert.Equal((increase + 2 / (pooled.DegreesOfFreedom + 3)) / (increase + 1), pooled.MissingInformation, 1e-12);
    }
}
