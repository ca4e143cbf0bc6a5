using static Nde.Tests.Snapshots.Formulas.Cohorts;

namespace Nde.Tests.Snapshots.Formulas;

/// <summary>What the estimators report and refuse, and the two that are bootstrapped.</summary>
public sealed class EstimatorTests
{
    private static AnalysisSettings Bootstrapped =>
        Unsplit.WithEstimators(Estimator.Weighting).WithBootstrap(400).WithPlainFormulas();

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void The_bootstrap_agrees_with_the_design_based_error(bool isClustered, bool isStratified)
    {
        // Clusters and strata each have an effect of their own, so ignoring either would show.
        var data = Of(160, row => Wavy(row) / 3 + Math.Cos(row / 8 * 2.4) + 2 * (row / 40));
        data = isClustered ? data.WithClusters(Enumerable.Range(0, 160).Select(row => row / 8)) : data;
        data = isStratified ? data.WithStrata(Enumerable.Range(0, 160).Select(row => row / 40)) : data;
        var (resampled, formula) = (
            MeansOf(data, Bootstrapped).Mean11,
            MeansOf(data, Unsplit.WithPlainFormulas()).Mean11
        );

        Assert.Equal(formula.Value, resampled.Value, 1e-9);
        Assert.InRange(resampled.StandardError / formula.StandardError, 0.88, 1.12);
        Assert.Empty(resampled.InfluenceValues);
    }

    [Fact]
    public void A_bootstrapped_arm_without_events_gets_the_exact_limit()
    {
        var settings = Unsplit.WithEstimators(Estimator.Weighting).WithBootstrap(20);
        var means = MeansOf(Of(80, row => row % 6 == 0 ? 1 : 0), settings);
        Assert.Equal(1 - Math.Pow(0.025, 1.0 / 40), means.Mean11.Interval(0.95).Upper, 1e-9);
        Assert.Equal(
            0,
            MeansOf(Of(80, row => row % 6 == 0 ? 1 : 0), settings.WithPlainFormulas()).Mean11.Interval(0.95).Upper
        );
    }

    [Fact]
    public void Targeting_reports_each_equation_and_an_arm_at_the_boundary()
    {
        var data = Of(80, row => row % 6 == 0 ? 1 : 0)
            .WithPhaseTwo(
                PhaseTwo.ByProbability(Column("R", 80, row => row % 7 < 5 ? 1 : 0), Column("p", 80, _ => 5.0 / 7))
            );
        var steps = MeansOf(data, Unsplit).Splits[0].Steps;

        Assert.Equal(
            ["sampling", "outcome", "mediated_mean"],
            steps.Where(step => step.Mean == "mean_01").Select(step => step.Fit)
        );
        Assert.Equal(
            (true, true),
            steps.Where(step => step.Mean == "mean_11").Select(step => (step.Solved, step.AtBoundary)).Single()
        );
        Assert.Equal(
            (true, false),
            steps.Where(step => step.Mean == "mean_00").Select(step => (step.Solved, step.AtBoundary)).Single()
        );
    }

    [Fact]
    public void The_contrast_tmle_reports_its_two_equations() =>
        Assert.Equal(
            [("nde", "outcome", true, false), ("nde", "mediated_mean", true, false)],
            MeansOf(Of(60, Wavy), Unsplit.WithEstimators(Estimator.ContrastTmle))
                .Splits[0]
                .Steps.Select(step => (step.Mean, step.Fit, step.Solved, step.AtBoundary))
        );

    [Fact]
    public void A_correction_says_what_the_cap_removed()
    {
        // One of the 20 exposed has a propensity score of 0.02, and the others of 0.5. The cap is 2.5 times 40/20.
        var sample = Sample.Of(Of(40, Wavy));
        var flat = Enumerable.Repeat(3.5, 40).ToArray();
        var propensity = Enumerable.Range(0, 40).Select(row => row == 1 ? 0.02 : 0.5).ToArray();
        var fits = new NuisanceFits(propensity, propensity, new(flat, flat, flat), new(flat, flat, flat));
        var means = OneStep.Means(sample, fits);
        var correction = means.Splits[0].Corrections.Single(each => each.Mean == "mean_11");

        Assert.Equal((Estimator.OneStep, 1), (correction.Estimator, correction.RowsCapped));
        Assert.Equal((50.0 - 5) / (50 + 19 * 2), correction.WeightRemoved, 1e-12);
        var uncorrected = Math.Sqrt(means.Mean11.InfluenceValues.Sum(each => each * each) / 39 / 40);
        Assert.Equal(means.Mean11.StandardError / uncorrected, correction.ErrorFactor, 1e-12);
        AssertRefused(
            () => Tmle.Means(sample, fits, AnalysisSettings.Default.WithTargeting(Targeting.FoldWise)),
            "ready-made"
        );
    }

    [Fact]
    public void Means_are_found_by_name_and_compared_by_value()
    {
        var (sample, means) = (Sample.Of(Of(60, Wavy)), MeansOf(Of(60, Wavy), Unsplit));
        var fits = CrossFitting.Fit(Protocol.Of(sample, Glm, Unsplit));

        Assert.Equal(
            [means["mean_11"], means["mean_10"], means["mean_01"], means["mean_00"]],
            [means.Mean11, means.Mean10, means.Mean01, means.Mean00]
        );
        Assert.Equal(means, Tmle.Means(sample, fits));
        Assert.Equal(means, Tmle.Means(sample, fits, Unsplit));
        Assert.Equal(OneStep.Means(sample, fits), OneStep.Means(sample, fits, Unsplit));
        Assert.NotEqual(means, OneStep.Means(sample, fits));
        Assert.Equal(double.NaN, means.Horizon);
        AssertRefused(() => means["mean_12"], "tmle gave no mean called mean_12");
    }

    [Fact]
    public void Imputed_copies_must_be_several_and_alike()
    {
        static object Pool(params Observations[] copies) =>
            Analysis.PoolEffects(copies.Select(Sample.Of), Glm, Unsplit);
        Observations InClustersOf(int rows) =>
            Of(60, Wavy).WithClusters(Enumerable.Range(0, 60).Select(row => row / rows));

        AssertRefused(() => Pool(Of(60, Wavy)), "at least two");
        AssertRefused(() => Pool(Of(60, Wavy), Of(62, Wavy)), "one has 60 usable rows and another 62");
        AssertRefused(() => Pool(InClustersOf(2), InClustersOf(4)), "their clusters differ");
    }

    [Fact]
    public void Imputed_copies_get_five_folds_and_share_the_progress()
    {
        List<double> shares = [];
        var result = Analysis.Pool(
            [Sample.Of(Of(60, Wavy)), Sample.Of(Of(60, Wavy))],
            Glm,
            AnalysisSettings.Default.WithThreads(1).WithProgress(new Reports(shares))
        );

        Assert.Equal((5, 1), (result.Protocol.FoldCount, result.Protocol.Repeats));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal((0, 1), (shares[0], shares[^1]));
        // Each fit moves the bar, and not only each of the ten folds.
        Assert.InRange(shares.Zip(shares.Skip(1), (before, after) => after - before).Max(), 0, 0.03);
    }
}
