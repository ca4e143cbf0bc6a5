using Nde.Support;

namespace Nde.Learners;

/// <summary>
/// Cross-validates several learners, and mixes them with the convex weights of least loss: log loss for
/// probabilities, and otherwise squared error. A member that fails is dropped, and the fit's summary says why.
/// </summary>
public sealed record SuperLearner : ILearner
{
    // In a small sample, MARS can miss in four fifths of the rows a term that it finds in all, and be undervalued.
    private const int FewRows = 2000;
    private const int FinerFolds = 10;

    private SuperLearner(IReadOnlyList<ILearner> members) => Members = members;

    /// <summary>The learners that compete.</summary>
    public IReadOnlyList<ILearner> Members { get; }

    /// <inheritdoc/>
    public string Name =>
        $"{Family}({string.Join(',', Members.Select(member => member.Name))}"
        + (Folds is { } given ? FormattableString.Invariant($",folds={given})") : ")");

    /// <inheritdoc/>
    public bool AllowsInteractions => Members.Any(member => member.AllowsInteractions);

    bool ILearner.AllowsCurves => Members.Any(member => member.AllowsCurves);

    bool ILearner.AcceptsAnyReference => Members.All(member => member.AcceptsAnyReference);

    private string Family => KeepsOnlyBest ? "best" : "ensemble";

    private int? Folds { get; init; }

    private bool HasSplines => Members.Any(member => member is Mars);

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

    /// <summary>
    /// The number of inner folds. The default is 5, or 10 if <see cref="Mars"/> is a member and there are under 2,000 rows.
    /// With fewer rows or clusters than folds, each is a fold.
    /// </summary>
    public SuperLearner WithFolds(int folds) =>
        this with
        {
            Folds =
                folds == InnerFolds.UsualCount && !HasSplines
                    ? null
                    : Setting.Within(Family, "folds", folds, 2, InnerFolds.MostWanted),
        };

    /// <summary>Gives all the weight to the member of least risk.</summary>
    public SuperLearner WithOnlyBest() => this with { KeepsOnlyBest = true };

    /// <inheritdoc/>
    public IModel Fit(LearningTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        var folds = new InnerFolds(
            task,
            Folds ?? (HasSplines && task.Features.RowCount < FewRows ? FinerFolds : InnerFolds.UsualCount)
        );
        var candidates = Members
            .Select((member, i) => new Candidate(member, task.WithSeed(SeededRandom.Derive(task.Seed, i)), folds))
            .ToArray();
        return Mixture.Of(candidates, task, KeepsOnlyBest || folds.Count < 2);
    }
}
