using Nde.Support;

namespace Nde.Learners;

/// <summary>
/// Cross-validates several learners, and mixes them with the convex weights of least loss: log loss for
/// probabilities, and otherwise squared error. A member that fails is dropped, and the fit's summary says why.
/// </summary>
public sealed record SuperLearner : ILearner
{
    private SuperLearner(IReadOnlyList<ILearner> members) => Members = members;

    /// <summary>The learners that compete.</summary>
    public IReadOnlyList<ILearner> Members { get; }

    /// <inheritdoc/>
    public string Name =>
        $"{Family}({string.Join(',', Members.Select(member => member.Name))}"
        + (Folds == InnerFolds.UsualCount ? ")" : FormattableString.Invariant($",folds={Folds})"));

    /// <inheritdoc/>
    public bool AllowsInteractions => Members.Any(member => member.AllowsInteractions);

    bool ILearner.AllowsCurves => Members.Any(member => member.AllowsCurves);

    bool ILearner.AcceptsAnyReference => Members.All(member => member.AcceptsAnyReference);

    private string Family => KeepsOnlyBest ? "best" : "ensemble";

    private int Folds { get; init; } = InnerFolds.UsualCount;

    private bool KeepsOnlyBest { get; init; }

    /// <summary>A Super Learner of one or more learners, each with a name of its own.</summary>
    /// <exception cref="InputException">There are none, or two share a name.</exception>
    public static SuperLearner Of(params IEnumerable<ILearner> members)
    {
        var all = members.Freeze();
        if (all.Count == 0)
            throw new InputException("A Super Learner needs at least one learner, as in ensemble(glm,forest).");
        var names = new HashSet<string>();
        return all.FirstOrDefault(member => !names.Add(member.Name)) is { } twice
            ? throw new InputException($"The learner {twice.Name} is listed twice. Remove one, or change its settings.")
            : new(all);
    }

    /// <summary>The number of inner folds, by default 5. With fewer rows or clusters, each is a fold.</summary>
    public SuperLearner WithFolds(int folds) =>
        this with
        {
            Folds = Setting.Within(Family, "folds", folds, 2, InnerFolds.MostWanted),
        };

    /// <summary>Gives all the weight to the member of least risk.</summary>
    public SuperLearner WithOnlyBest() => this with { KeepsOnlyBest = true };

    /// <inheritdoc/>
    public IModel Fit(LearningTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        var folds = new InnerFolds(task, Folds);
        var candidates = Members
            .Select((member, i) => new Candidate(member, task.WithSeed(SeededRandom.Derive(task.Seed, i)), folds))
            .ToArray();

        // Only a member with weight is fitted to all rows. Should that fail, the rest share its weight afresh.
        while (candidates.Where(candidate => !candidate.Failed).ToArray() is { Length: > 0 } working)
        {
            var weights = Weigh(task, working, canValidate: folds.Count > 1);
            for (var i = 0; i < working.Length; i++)
                working[i].Accept(weights[i]);
            if (!working.Any(candidate => candidate.Failed))
                return new Mixture(candidates, task.Kind);
        }
        var reasons = candidates.Select(candidate => $"{candidate.Score.Name}: {candidate.Score.Failure}");
        throw new InputException($"Every learner failed, so choose others. {string.Join(" ", reasons)}");
    }

    private double[] Weigh(LearningTask task, Candidate[] working, bool canValidate)
    {
        if (canValidate && !KeepsOnlyBest)
            return ConvexWeights.Of(task, Array.ConvertAll(working, candidate => candidate.HeldOut));
        var best = canValidate ? working.MinBy(candidate => candidate.Risk) : working[0];
        return Array.ConvertAll(working, candidate => candidate == best ? 1.0 : 0);
    }
}
