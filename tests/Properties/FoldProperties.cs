using Nde.Learners;
using Nde.Support;

namespace Nde.Tests.Properties;

public class FoldProperties
{
    [SeededProperty]
    public void Each_fold_gets_its_share_of_every_exposure_outcome_and_phase(Scenario scenario)
    {
        var sample = (scenario with { Clustered = false, Binary = true }).Sample();
        var folds = Folds.Balanced(sample, 7, scenario.Seed);

        foreach (
            var stratum in Rows.All(sample.RowCount)
                .GroupBy(row =>
                    (sample.Arm[row], sample.Outcome[row], sample.SamplingWeights[row] > 0, sample.Known[row])
                )
        )
        {
            var counts = Enumerable
                .Range(0, folds.Count)
                .Select(fold => stratum.Count(row => folds.Assignment[row] == fold))
                .ToList();
            Assert.InRange(counts.Max() - counts.Min(), 0, 1);
        }
    }

    [SeededProperty]
    public void Clusters_stay_whole_in_folds_of_like_size(Scenario scenario)
    {
        var sample = (scenario with { Clustered = true }).Sample();
        var folds = Folds.Balanced(sample, 5, scenario.Seed).Assignment;

        Assert.All(Rows.All(sample.RowCount).GroupBy(row => sample.Clusters[row]), cluster =>
            Assert.Single(cluster.DistinctBy(row => folds[row]))
        );
        Assert.All(Enumerable.Range(0, 5), fold =>
            Assert.InRange(folds.Count(each => each == fold) * 5.0 / sample.RowCount, 0.7, 1.3)
        );
    }

    [SeededProperty(MaxTest = 10)]
    public void No_fit_sees_the_rows_that_it_predicts(Scenario scenario)
    {
        // It predicts 1 for a row that it was trained on, which the last feature, being continuous, gives away.
        var memoriser = Learner.Of("memoriser", task =>
        {
            var seen = task.Features.Columns[^1].Values.ToHashSet();
            return row => seen.Contains(row[^1]) ? 1 : 0.5;
        });
        var sample = (scenario with { Covariates = 2, TwoPhase = false, Censored = false }).Sample();
        IEnumerable<double> Predictions(int folds)
        {
            var fits = CrossFitting.Fit(
                sample,
                Folds.Balanced(sample, folds, scenario.Seed),
                new(memoriser),
                AnalysisSettings.Default.WithPlainFormulas()
            );
            return fits
                .Propensity.Concat(fits.MediatorPropensity)
                .Concat(fits.Exposed.OutcomeRegression)
                .Concat(fits.Exposed.ArmMean)
                .Concat(fits.Unexposed.MediatedMean);
        }

        Assert.DoesNotContain(1, Predictions(folds: 4));
        Assert.Contains(1, Predictions(folds: 1));
    }

    [Fact]
    public void Given_folds_may_not_split_a_cluster()
    {
        var sample = new Scenario(1, 300, 1, 1, true, false, false, Clustered: true, false, false).Sample();

        var refusal = Assert.Throws<InputException>(() => Folds.Given(sample, Rows.All(300).Select(row => row % 2)));
        Assert.Contains("row 1 and row 2", refusal.Message, StringComparison.Ordinal);
    }
}
