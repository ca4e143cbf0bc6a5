namespace Nde.Learners;

/// <summary>
/// A learner that makes its own out-of-sample predictions, so that a Super Learner need not refit it on each inner
/// fold: a forest has its out-of-bag rows, and a path has the folds that chose its penalty.
/// </summary>
internal interface ISelfValidating : IBuiltInLearner
{
    ValidatedFit Fit(LearningTask task, InnerFolds folds);
}

/// <summary>A fit to all rows, and for each row a prediction made without it or its cluster.</summary>
internal sealed record ValidatedFit(IModel Model, double[] HeldOut);
