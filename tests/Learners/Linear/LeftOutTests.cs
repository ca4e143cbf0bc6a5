using Nde.Learners;
using Nde.Learners.Trees;
using Nde.Support;
using static Nde.Tests.Learners.Flexible.Problems;

namespace Nde.Tests.Learners.Linear;

/// <summary>Held-out predictions that are worked out from one fit, beside those that refitting gives.</summary>
public sealed class LeftOutTests
{
    private const int RowCount = 120;

    [Theory]
    [InlineData(TargetKind.Continuous, 1, 0.02)]
    [InlineData(TargetKind.Probability, 1, 0.1)]
    [InlineData(TargetKind.Continuous, 4, 0.2)]
    [InlineData(TargetKind.Probability, 4, 0.2)]
    public void The_bayesian_glm_moves_each_row_as_leaving_it_out_would(
        TargetKind kind,
        int clusterRows,
        double tolerance
    )
    {
        var (task, learner) = (Task(kind, clusterRows), new BayesGlm());
        var (fit, refitted) = (learner.FitOnce(task), Refitted(learner, task, clusterRows));
        var moved = MeanSquaredError(fit.Model.Predict(task.Features), refitted);
        Assert.InRange(Math.Sqrt(MeanSquaredError(fit.HeldOut, refitted) / moved), 0, tolerance);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_mean_is_exact(int clusterRows)
    {
        var task = Task(TargetKind.Continuous, clusterRows);
        Assert.InRange(
            MeanSquaredError(Mean.FitOnce(task).HeldOut, Refitted(Learner.Mean, task, clusterRows)),
            0,
            1e-25
        );
    }

    // The search's own optimism is what a fit with its terms held fixed would miss.
    [Fact]
    public void On_noise_mars_does_not_seem_to_beat_the_mean()
    {
        var gain = Enumerable
            .Range(0, 100)
            .Sum(seed =>
            {
                var task = new LearningTask(
                    Uniform(200, 8, seed),
                    Noisy(Uniform(200, 1), _ => 0, 1).Target,
                    TargetKind.Continuous
                );
                return HeldOutLoss.Mean(task, Mean.FitOnce(task).HeldOut)
                    - HeldOutLoss.Mean(task, new Mars().FitOnce(task, Binned.Of(task.Features)).HeldOut);
            });
        Assert.InRange(gain, double.NegativeInfinity, -1e-9);
    }

    private static LearningTask Task(TargetKind kind, int clusterRows)
    {
        var features = Uniform(RowCount, 4);
        var task =
            kind == TargetKind.Continuous
                ? Noisy(features, x => x[0] - x[1], 1)
                : Binary(features, x => 0.2 + 0.6 * x[0]);
        task = task.WithWeights(Rows.Map(RowCount, row => 1 + row % 3));
        return clusterRows == 1
            ? task
            : task.WithClusters(Enumerable.Range(0, RowCount).Select(row => row / clusterRows));
    }

    private static double[] Refitted(ILearner learner, LearningTask task, int clusterRows) =>
        Rows.Map(RowCount, row =>
            learner
                .Fit(task.At(Rows.Where(RowCount, other => other / clusterRows != row / clusterRows)))
                .Predict(task.Features.At([row]))[0]
        );
}
