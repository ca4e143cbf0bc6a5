using Nde.Learners.AdaptiveSplines;
using Nde.Learners.Splines;

namespace Nde.Learners;

/// <summary>
/// Multivariate adaptive regression splines (Friedman, 1991): linear or logistic regression on hinges and their
/// products, which are added and pruned as they earn their place.
/// </summary>
public sealed record Mars : IBuiltInLearner
{
    private const string Family = "mars";

    private int? Degree { get; init; }

    private int? Terms { get; init; }

    private double? Penalty { get; init; }

    /// <inheritdoc/>
    public string Name => Setting.Spell(Family, ("degree", Degree), ("terms", Terms), ("penalty", Penalty));

    /// <inheritdoc/>
    public bool AllowsInteractions => Degree != 1;

    bool ILearner.AllowsCurves => true;

    /// <summary>Sets the most columns in one term. The default is 2.</summary>
    public Mars WithDegree(int degree) => this with { Degree = Setting.Within(Family, "degree", degree, 1, 10) };

    /// <summary>
    /// Sets the most terms, with the intercept. The default is 50. A small sample gets at most one for every four rows.
    /// </summary>
    public Mars WithTerms(int terms) => this with { Terms = Setting.Within(Family, "terms", terms, 2, 300) };

    /// <summary>
    /// Sets the chi-squared statistic that a term needs to stay; a plain slope needs half. The default is the log of
    /// the rows, plus 2.
    /// </summary>
    public Mars WithPenalty(double penalty) =>
        this with
        {
            Penalty = Setting.Within(Family, "penalty", penalty, 1, 1000),
        };

    /// <inheritdoc/>
    public IModel Fit(LearningTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        var problem = SplineProblem.Of(task);
        return problem.HasAnythingToLearn
            ? new MarsSearch(problem, Degree ?? 2, Terms ?? 50, Penalty ?? Math.Log(task.Target.Count) + 2).Run()
            : problem.MeanModel();
    }
}
