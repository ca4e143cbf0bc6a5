using Nde.Learners.Forests;
using Nde.Learners.Trees;
using Nde.Support;

namespace Nde.Learners;

/// <summary>
/// A random forest: the mean of deep trees, each grown on five in eight of the rows, or of the clusters.
/// </summary>
public sealed record Forest : ISelfValidating
{
    private const string Family = "forest";

    private int? Trees { get; init; }

    private int? MinLeaf { get; init; }

    private int? Columns { get; init; }

    /// <inheritdoc/>
    public string Name => Setting.Spell(Family, ("trees", Trees), ("min-leaf", MinLeaf), ("columns", Columns));

    /// <summary>Sets the number of trees. The default is 100.</summary>
    public Forest WithTrees(int trees) => this with { Trees = Setting.Within(Family, "trees", trees, 1, 10_000) };

    /// <summary>
    /// Sets the fewest rows in a leaf. The default grows with the rows, and is larger for a binary target.
    /// </summary>
    public Forest WithMinLeaf(int rows) =>
        this with
        {
            MinLeaf = Setting.Within(Family, "min-leaf", rows, 1, 1_000_000),
        };

    /// <summary>
    /// Sets how many columns are tried at each split, or all if there are fewer. The default is half.
    /// </summary>
    public Forest WithColumns(int columns) =>
        this with
        {
            Columns = Setting.Within(Family, "columns", columns, 1, 1_000_000),
        };

    /// <inheritdoc/>
    public IModel Fit(LearningTask task) => Grow(task).Model();

    ValidatedFit ISelfValidating.Fit(LearningTask task, InnerFolds folds)
    {
        var fit = Grow(task);
        return new(fit.Model(), fit.OutOfBag());
    }

    /// <summary>A forest that has no trees yet.</summary>
    internal ForestFit Plant(LearningTask task, Binned binned) =>
        new(
            task,
            binned,
            new(MinLeaf ?? DefaultMinLeaf(task), Columns ?? (task.Features.ColumnCount + 1) / 2, Depth: 64)
            {
                ParentWeight = task.Kind == TargetKind.Probability ? 1 : 0,
            }
        );

    private ForestFit Grow(LearningTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        var fit = Plant(task, Binned.ForTrees(task.Features));
        fit.Grow(Trees ?? 100);
        return fit;
    }

    // A binary row says little, so small leaves would mostly fit noise.
    private static int DefaultMinLeaf(LearningTask task)
    {
        var binary = task.Kind == TargetKind.Probability && task.Target.Raw().IsBinary();
        return Math.Max(3, (int)(Math.Sqrt(task.Target.Count) / (binary ? 2 : 10)));
    }
}
