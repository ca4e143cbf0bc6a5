using Nde.Support;

namespace Nde.Learners.Splines;

/// <summary>A task with its features and target on scales that make its units irrelevant.</summary>
internal sealed record SplineProblem(
    Features Features,
    UnitScale[] Scales,
    double[] Target,
    TargetScale TargetScale,
    double[] Weights,
    CancellationToken Cancellation
)
{
    private const int MostValuesCopied = 1_000_000;

    public TargetKind Kind => TargetScale.IsProbability ? TargetKind.Probability : TargetKind.Continuous;

    public Moments Moments => Moments.Of(Target, Weights);

    /// <summary>Whether the target and at least one column vary.</summary>
    public bool HasAnythingToLearn => Moments.Variance > 0 && Scales.Any(scale => scale.Varies);

    public static SplineProblem Of(LearningTask task)
    {
        var scale = TargetScale.Of(task);
        var scales = task.Target.Count > 0 ? UnitScale.Of(task.Features) : [];
        return new(task.Features, scales, scale.Shrink(task.Target), scale, task.Weights.Raw(), task.Cancellation);
    }

    public SplineProblem At(int[] rows) =>
        this with
        {
            Features = Features.At(rows),
            Target = Target.At(rows),
            Weights = Weights.At(rows),
        };

    /// <summary>A large problem's blocks take turns with one room for their columns, so that its features are not copied.</summary>
    public TrainingBlock[] Blocks()
    {
        var shared = (long)Target.Length * Scales.Length > MostValuesCopied ? new UnitColumns(Features, Scales) : null;
        var all = new RowSpan(0, Target.Length);
        return
        [
            .. Enumerable
                .Range(0, (Target.Length + Lanes.BlockRows - 1) / Lanes.BlockRows)
                .Select(index => new TrainingBlock(
                    this,
                    shared ?? new(Features, Scales),
                    all.BlockAt(index * Lanes.BlockRows)
                )),
        ];
    }

    public IModel MeanModel() => LinearModel.Constant(TargetScale.Restore(Moments.Mean));
}
