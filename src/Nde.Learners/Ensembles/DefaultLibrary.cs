using Nde.Learners.Splines;
using Nde.Learners.Trees;
using Nde.Support;

namespace Nde.Learners;

/// <summary>
/// A Super Learner whose members depend on what the task's rows can support. Most are fitted only once, and their
/// held-out predictions are worked out from that fit.
/// </summary>
internal sealed record DefaultLibrary : IBuiltInLearner
{
    private const int RowsForLasso = 30;
    private const int EventsForLasso = 10;
    private const int RowsForCurves = 100;
    private const int EventsForCurves = 25;

    // The Bayesian GLM inverts a matrix of all columns at every step. Ridge does not.
    private const int MostColumnsForBayes = 100;

    // A search that takes rows for independent can memorise large clusters, and only a fresh search shows that.
    private const int LargeClusterRows = 8;

    private const double LeadingWeight = 2.0 / 3;

    public string Name => "default";

    public bool PoolsArms => true;

    public IModel Fit(LearningTask task)
    {
        var (rows, columns, events) = (task.Features.RowCount, task.Features.ColumnCount, Events(task));
        var units = task.Clusters.Count == 0 ? rows : task.Clusters.Distinct().Count();
        var (bends, needsFolds) = (
            columns > 0 && rows >= RowsForCurves && events >= EventsForCurves,
            units < 2 || rows >= LargeClusterRows * units
        );

        // Fewer folds where each is large enough to stand for the whole.
        var folds = new Lazy<InnerFolds>(() => new(task, bends && units >= 400 ? 3 : InnerFolds.UsualCount));
        Candidate OnFolds(ILearner member) => new(member, task, folds.Value);
        Candidate Once(ILearner member, Func<ValidatedFit> fit) =>
            needsFolds ? OnFolds(member) : new(member, task, fit);

        var (bayes, mars) = (new BayesGlm(), new Mars());
        List<Candidate> members =
        [
            Once(Learner.Mean, () => Mean.FitOnce(task)),
            columns <= MostColumnsForBayes
                ? Once(bayes, () => bayes.FitOnce(task))
                : OnFolds(new ElasticNet().WithLassoShare(0)),
        ];
        if (
            columns > 0
            && rows >= RowsForLasso
            && events >= EventsForLasso
            && GainsByShrinking(Math.Min(events, units), columns)
        )
            members.Add(OnFolds(new ElasticNet().WithLassoShare(1)));
        if (units < 2)
            return Mixture.Of(members, task, keepsOnlyBest: true);
        if (!bends)
            return Mixture.Of(members, task);

        var binned = Binned.ForSplines(task.Features);
        var splines = Once(mars, () => mars.FitOnce(task, binned));
        members.Add(splines);
        var mixture = Mixture.Of(members, task);

        // A little of a straight line steadies a curve, but pulls it the same way in every fit, and that biases an effect.
        if (splines is { Weight: >= LeadingWeight, Model: SplineModel { IsCurved: true } })
        {
            members.ForEach(member => member.IsRetired = member != splines);
            mixture = Mixture.Of(members, task);
        }
        return ForestTrial.Run(task, binned, members) is { } forest ? Mixture.Of([.. members, forest], task) : mixture;
    }

    // With many events for each column, the lasso is the GLM over again.
    private static bool GainsByShrinking(int events, int columns) => events < Math.Max(50, 4L * columns * columns);

    // The rows off the commoner of 0 and 1. A number that is mostly zero says as little as a rare event does.
    private static int Events(LearningTask task)
    {
        var target = task.Target.Raw();
        return target.Length - Math.Max(target.CountOf(0), target.CountOf(1));
    }
}
