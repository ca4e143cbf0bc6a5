using Nde.Support;

namespace Nde.Learners;

/// <summary>
/// A Super Learner whose members depend on what the task's rows can support, and whose cost is linear in them.
/// </summary>
internal sealed record DefaultLibrary : IBuiltInLearner
{
    private const int RowsForLasso = 30;
    private const int EventsForLasso = 10;
    private const int RowsForCurves = 100;
    private const int EventsForCurves = 25;

    // The Bayesian GLM inverts a matrix of all columns at every step. Ridge does not.
    private const int MostColumnsForBayes = 100;

    // From here on, half of the rows rank the members as well as all would.
    private const int ManyRows = 3000;

    public string Name => "default";

    public IModel Fit(LearningTask task) => For(task).Fit(task);

    public static SuperLearner For(LearningTask task)
    {
        var (rows, columns, events) = (task.Features.RowCount, task.Features.ColumnCount, Events(task));
        List<ILearner> members =
        [
            Learner.Mean,
            columns <= MostColumnsForBayes ? new BayesGlm() : new ElasticNet().WithLassoShare(0),
        ];
        if (columns > 0 && rows >= RowsForLasso && events >= EventsForLasso)
            members.Add(new ElasticNet().WithLassoShare(1));
        if (columns > 0 && rows >= RowsForCurves && events >= EventsForCurves)
            members.AddRange(new Mars(), new Forest().WithTrees(rows < ManyRows ? 40 : 20));
        return SuperLearner.Of(members).WithFolds(Folds(rows, columns, events));
    }

    // Fewer folds where each is dear, and large enough to stand for the whole.
    private static int Folds(int rows, int columns, int events) =>
        events < EventsForCurves ? InnerFolds.UsualCount
        : rows >= ManyRows ? 2
        : rows >= 400 && rows * columns >= 8000 ? 3
        : InnerFolds.UsualCount;

    // The rows off the commoner of 0 and 1. A number that is mostly zero says as little as a rare event does.
    private static int Events(LearningTask task)
    {
        var target = task.Target.Raw().AsSpan();
        return target.Length - Math.Max(target.Count(0), target.Count(1));
    }
}
