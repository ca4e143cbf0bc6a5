using Nde.Learners.Boosted;
using Nde.Learners.Trees;

namespace Nde.Learners;

/// <summary>
/// Gradient boosting of small trees on binned features. Cross-validation chooses the number of trees.
/// </summary>
public sealed record Boosting : ISelfValidating
{
    private const string Family = "boosting";

    // On its own it holds out only as many folds as it takes to reach this many rows.
    private const double EnoughHeldOut = 4000;

    private int? Trees { get; init; }

    private int? Depth { get; init; }

    private double? Rate { get; init; }

    private int? MinLeaf { get; init; }

    /// <inheritdoc/>
    public string Name =>
        Setting.Spell(Family, ("trees", Trees), ("depth", Depth), ("rate", Rate), ("min-leaf", MinLeaf));

    /// <inheritdoc/>
    public bool AllowsInteractions => Depth != 1;

    bool ILearner.AllowsCurves => true;

    /// <summary>Sets the most trees. The default is 300.</summary>
    public Boosting WithTrees(int trees) => this with { Trees = Setting.Within(Family, "trees", trees, 1, 100_000) };

    /// <summary>Sets the most splits above a leaf. The default is 3, and grows from 5,000 rows.</summary>
    public Boosting WithDepth(int depth) => this with { Depth = Setting.Within(Family, "depth", depth, 1, 16) };

    /// <summary>Sets the share of each tree's step that is taken. The default is 0.1.</summary>
    public Boosting WithRate(double rate) => this with { Rate = Setting.Within(Family, "rate", rate, 0.001, 1) };

    /// <summary>Sets the fewest rows in a leaf. The default grows with the rows.</summary>
    public Boosting WithMinLeaf(int rows) =>
        this with
        {
            MinLeaf = Setting.Within(Family, "min-leaf", rows, 1, 1_000_000),
        };

    /// <inheritdoc/>
    public IModel Fit(LearningTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        var folds = new InnerFolds(task, InnerFolds.UsualCount);
        var used = Math.Ceiling(folds.Count * Math.Min(1, EnoughHeldOut / task.Target.Count));
        return Plan(task).Run(folds, (int)used).Model;
    }

    ValidatedFit ISelfValidating.Fit(LearningTask task, InnerFolds folds) => Plan(task).Run(folds, folds.Count);

    private BoostingFit Plan(LearningTask task)
    {
        var (rows, columns) = (task.Target.Count, task.Features.ColumnCount);
        var depth = Depth
            ?? (
                rows < 5000 ? 3
                : rows < 50_000 ? 4
                : 5
            );
        var minLeaf = MinLeaf ?? Math.Clamp((int)(Math.Sqrt(rows) / 3), 2, 30);
        var shape = new TreeShape(minLeaf, Math.Max(3, (columns + 1) / 2), depth) { Ridge = 1 };
        return new(task, shape, Rate ?? 0.1, Trees ?? 300);
    }
}
