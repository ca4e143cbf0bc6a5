using Nde.Support;

namespace Nde.Learners;

/// <summary>Ignores the features and predicts the target's weighted mean.</summary>
internal sealed record Mean : ISelfValidating
{
    public string Name => "mean";

    public bool AllowsInteractions => false;

    public IModel Fit(LearningTask task) =>
        LinearModel.Constant(Moments.Of(task.Target.Raw(), task.Weights.Raw()).Mean);

    /// <summary>One fit, with each row predicted from all the rows outside its own cluster.</summary>
    public static ValidatedFit FitOnce(LearningTask task)
    {
        var (target, weights) = (task.Target.Raw(), task.Weights.Raw());
        var (total, mean, _) = Moments.Of(target, weights);
        var clusters = task.Clusters.Count == 0 ? Rows.All(target.Length) : Rows.Codes(task.Clusters);
        var (pulls, masses, heldOut) = (
            new double[target.Length],
            new double[target.Length],
            new double[target.Length]
        );
        for (var row = 0; row < target.Length; row++)
        {
            pulls[clusters[row]] += weights[row] * (target[row] - mean);
            masses[clusters[row]] += weights[row];
        }
        for (var row = 0; row < target.Length; row++)
            heldOut[row] = mean - pulls[clusters[row]] / double.MaxNative(total - masses[clusters[row]], 1e-9 * total);
        return new(LinearModel.Constant(mean), heldOut);
    }

    public ValidatedFit Fit(LearningTask task, InnerFolds folds) =>
        new(
            Fit(task),
            folds.Linear.PredictHeldOut(fold => LinearModel.Constant(folds.Linear.Training(fold).TargetMoments().Mean))
        );
}
