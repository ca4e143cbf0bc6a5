using static Nde.Tests.Snapshots.Formulas.Cohorts;

namespace Nde.Tests.Snapshots.Formulas;

/// <summary>The estimators at the edges of what a sample can support.</summary>
public sealed class EdgeTests
{
    private static AnalysisSettings Weighting => Unsplit.WithEstimators(Estimator.Weighting).WithPlainFormulas();

    [Fact]
    public void A_stratified_bootstrap_keeps_the_survey_weights()
    {
        // The light rows are the noisy ones, so inverted weights would show.
        var data = Of(160, row => Wavy(row) * (row / 2 % 2 == 0 ? 5 : 1))
            .WithWeights(Column("s", 160, row => row / 2 % 2 == 0 ? 1 : 20))
            .WithStrata(Enumerable.Range(0, 160).Select(row => row / 80));
        var resampled = MeansOf(data, Weighting.WithBootstrap(150)).Mean11;
        Assert.InRange(
            resampled.StandardError / MeansOf(data, Unsplit.WithPlainFormulas()).Mean11.StandardError,
            0.8,
            1.2
        );
    }

    [Fact]
    public void A_resample_that_cannot_be_analysed_is_drawn_again()
    {
        // Two resamples in five have fewer than the three exposed rows that an analysis needs.
        var data = new Observations(
            Column("A", 30, row => row < 3 ? 1 : 0),
            Features.Of(Column("Z", 30, row => row % 2)),
            Column("Y", 30, Wavy)
        );
        var reports = new List<double>();
        var means = MeansOf(data, Weighting.WithBootstrap(40).WithProgress(new Reports(reports)));

        Assert.InRange(means.Mean11.StandardError, 1e-3, 2);
        Assert.Equal(Enumerable.Range(1, 40).Select(done => (3.0 + done) / 43), reports.TakeLast(40));
    }

    [Theory]
    [InlineData(true, double.PositiveInfinity)]
    [InlineData(false, 9)]
    public void The_contrast_tmle_allows_for_few_clusters_unless_it_is_plain(bool isPlain, double freedom)
    {
        var settings = (isPlain ? Unsplit.WithPlainFormulas() : Unsplit).WithEstimators(Estimator.ContrastTmle);
        var data = Of(60, Wavy).WithClusters(Enumerable.Range(0, 60).Select(row => row / 6));
        Assert.Equal(freedom, Math.Round(Effects.Of(MeansOf(data, settings))[0].DegreesOfFreedom, 9));
    }

    [Fact]
    public void Imputed_copies_keep_the_repeats_that_were_asked_for_and_are_reviewed()
    {
        var result = Analysis.Pool(
            [Sample.Of(Of(60, Wavy)), Sample.Of(Of(60, Wavy))],
            new(new Learners.Glm().WithInteractions()),
            AnalysisSettings.Default.WithFolds(2).WithRepeats(3)
        );
        Assert.Equal(3, result.Protocol.Repeats);
        Assert.NotEmpty(result.Means[0].Copies[0].Fits.Splits[0].EffectRanges);
        Assert.Empty(result.Means[0].Copies[1].Fits.Splits[0].EffectRanges);
    }

    [Fact]
    public void Copies_whose_subgroups_differ_are_refused()
    {
        static Sample Grouped(string second) =>
            Sample.Of(Of(80, Wavy).WithGroups(Enumerable.Range(0, 80).Select(row => row < 40 ? "a" : second)));
        AssertRefused(
            () => Analysis.PoolEffects([Grouped("b"), Grouped("c")], Glm, Unsplit),
            "do not give the same terms"
        );
    }

    [Fact]
    public void A_subgroup_without_a_value_leaves_the_others_as_they_are()
    {
        var data = Of(80, Wavy).WithGroups(Enumerable.Range(0, 80).Select(row => row < 78 ? "most" : "two"));
        var means = MeansOf(data, Unsplit.WithPlainFormulas());
        Assert.Equal(double.NaN, means["mean_11 in group two"].Value);
        Assert.Equal(
            Enumerable.Range(0, 39).Average(pair => Wavy(2 * pair + 1)),
            means["mean_11 in group most"].Value,
            1e-6
        );
    }

    [Fact]
    public void Missing_arguments_are_named()
    {
        Assert.Equal("fits", Assert.Throws<ArgumentNullException>(() => Means.Of(null!)).ParamName);
        Assert.Equal("settings", Assert.Throws<ArgumentNullException>(() => Analysis.Pool([], Glm, null!)).ParamName);
    }
}
