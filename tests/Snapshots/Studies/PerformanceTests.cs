using Nde.Learners;
using Nde.Studies;

namespace Nde.Tests.Snapshots.Studies;

public class PerformanceTests
{
    private static readonly AnalysisSettings Quick = AnalysisSettings.Default.WithFolds(2).WithRepeats(1);

    [Fact]
    public void The_measures_agree_with_a_calculation_by_hand()
    {
        // The errors are −1, 0 and 4.
        Attempt[] attempts = [new(1, 0.5, 1.5, 0.9), new(2, 1, 3, 0.01), Attempt.Failed("why"), new(6, 2, 8, 0.07)];
        var scored = new Performance(Estimator.Tmle, attempts, new(new("nde", Scale.Ratio), 2, 50, 100, 0.9));

        Assert.Equal((4, "why"), (scored.Replicates, Assert.Single(scored.Failures)));
        AssertMeasure(1, Math.Sqrt(7 / 3.0), scored.Bias);
        AssertMeasure(10, 10 * Math.Sqrt(7 / 3.0), scored.ScaledBias);
        AssertMeasure(7, Math.Sqrt(98) / 3, scored.Variance);
        AssertMeasure(Math.Sqrt(17 / 3.0), Math.Sqrt(241) / 3 / (2 * Math.Sqrt(17 / 3.0)), scored.RootMeanSquaredError);
        AssertMeasure(34 / 3.0, 2 * Math.Sqrt(241) / 3, scored.NormalisedMeanSquaredError);
        AssertMeasure(2 / 3.0, 1 / 3.0, scored.Coverage);
        AssertMeasure(3, Math.Sqrt(7 / 3.0), scored.Width);
        AssertMeasure(2 / 3.0, 1 / 3.0, scored.Power);
        Assert.Equal(
            Math.Sqrt((Math.Pow(Math.Log(2), 2) + Math.Pow(Math.Log(3), 2)) / 3),
            scored.RootMeanSquaredLogError.Value,
            1e-12
        );
    }

    [Theory]
    [InlineData(0.94, 0.96, "0.950(10)")]
    [InlineData(-0.00997, 0.00997, "0.000(10)")]
    [InlineData(100, 700, "400(300)")]
    [InlineData(1, 1, "1(0)")]
    public void The_table_keeps_two_digits_of_the_error(double first, double second, string shown) =>
        Assert.Equal(shown, StudyTable.Concise(Measure.Mean([first, second])));

    [Fact]
    public void A_design_of_ones_own_is_scored_alike_at_any_thread_count()
    {
        var study = Study.Of(Trial, Term.Direct, Scale.Difference, truth: 1).WithReplicates(100);
        var results = study.Run(new(Learner.Glm), Quick.WithThreads(1));

        Assert.Equal(results, study.Run(new(Learner.Glm), Quick.WithThreads(3)));
        Assert.Equal(0, results[0].Bias.Value, 3 * results[0].Bias.MonteCarloError);
        Assert.InRange(results[0].Coverage.Value, 0.88, 1);
        Assert.Equal(Math.Sqrt(200) * Math.Abs(results[0].Bias.Value), results[0].ScaledBias.Value, 1e-12);
    }

    [Fact]
    public void A_study_in_which_everything_fails_says_why()
    {
        var study = Study.Of(Trial, Term.Direct, Scale.Ratio, truth: 1).WithReplicates(2);

        var fault = Assert.Throws<InputException>(() => study.Run(new(Learner.Glm), Quick));
        Assert.Contains("does not give nde as a ratio", fault.Message, StringComparison.Ordinal);
    }

    private static Sample Trial(Random random)
    {
        double[] exposure = [.. Enumerable.Range(0, 200).Select(row => row % 2.0)];
        double[] mediator = [.. exposure.Select(a => random.NextDouble() < 0.4 + 0.2 * a ? 1.0 : 0)];
        var outcome = exposure.Zip(mediator, (a, z) => a + z + random.NextDouble());
        return Sample.Of(new(new("A", exposure), Features.Of(new Variable("Z", mediator)), new("Y", outcome)));
    }

    private static void AssertMeasure(double value, double error, Measure measure)
    {
        Assert.Equal(value, measure.Value, 1e-12);
        Assert.Equal(error, measure.MonteCarloError, 1e-12);
    }
}
