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

    // Refitting the coefficients alone would take back only about a third of it.
    [Fact]
    public void Most_of_what_mars_gains_on_noise_is_taken_back()
    {
        var (fitted, heldOut) = (0.0, 0.0);
        for (var seed = 0; seed < 100; seed++)
        {
            var task = Noisy(Uniform(200, 8, seed), _ => 0, 1);
            var (flat, fit) = (Mean.FitOnce(task), new Mars().FitOnce(task, Binned.ForSplines(task.Features)));
            double InSample(IModel model) => MeanSquaredError(model.Predict(task.Features), task.Target);
            fitted += InSample(flat.Model) - InSample(fit.Model);
            heldOut += HeldOutLoss.Mean(task, flat.HeldOut) - HeldOutLoss.Mean(task, fit.HeldOut);
        }
        Assert.InRange(fitted, 0.1, 10);
        Assert.InRange(heldOut / fitted, -1, 0.25);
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
