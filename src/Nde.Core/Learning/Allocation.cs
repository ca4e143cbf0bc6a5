using Nde.Support;

namespace Nde.Learning;

/// <summary>The propensity score of a randomised trial: the share that was allocated, whatever the covariates.</summary>
internal sealed record Allocation(double Share = 0) : ILearner, IModel
{
    public string Name => "allocation";

    public IModel Fit(LearningTask task) =>
        new Allocation(Standardised.Describe(task.Target.Raw(), task.Weights.Raw()).Mean);

    public IReadOnlyList<double> Predict(Features features) => Rows.Filled(features.RowCount, Share);
}
