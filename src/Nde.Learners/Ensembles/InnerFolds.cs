using Nde.Support;

namespace Nde.Learners;

/// <summary>A split of one task's rows that is balanced on a binary target and keeps clusters whole.</summary>
internal sealed class InnerFolds
{
    public const int UsualCount = 5;
    public const int MostWanted = 100;

    private const long SeedStep = 0x666F6C64;

    private readonly LearningTask _task;

    /// <summary>Makes as many of the wanted folds as the rows, or clusters, allow. None is empty.</summary>
    public InnerFolds(LearningTask task, int wanted)
    {
        _task = task;
        var target = task.Target.Raw();
        var strata = new int[target.Length];
        for (var i = 0; task.Kind == TargetKind.Probability && i < target.Length; i++)
            strata[i] = target[i] > 0.5 ? 1 : 0;
        OfRow = FoldBalancer.Assign(strata, task.Clusters.Raw(), wanted, SeededRandom.Derive(task.Seed, SeedStep));
        Count = OfRow.Length == 0 ? 0 : OfRow.Max() + 1;
    }

    /// <summary>With fewer than two, nothing can be validated.</summary>
    public int Count { get; }

    public int[] OfRow { get; }

    /// <summary>The rows as linear learners use them, prepared once for all of those.</summary>
    public FoldedRegression Linear => field ??= new(_task, this);

    public int[] Training(int fold) => Rows.Where(OfRow.Length, row => OfRow[row] != fold);

    public int[] HeldOut(int fold) => Rows.Where(OfRow.Length, row => OfRow[row] == fold);
}
