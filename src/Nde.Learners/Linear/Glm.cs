namespace Nde.Learners;

/// <summary>
/// Weighted linear or logistic regression with an intercept and main terms. Of aliased columns the later is dropped.
/// Under separation its predictions stay finite, and its summary says so.
/// </summary>
public sealed record Glm : ISelfValidating
{
    // Time grows with the square of the terms for each row, and with their cube for each step.
    private const int MostTermsWithProducts = 2000;
    private const int MostCellsToPool = 128;

    /// <inheritdoc/>
    public string Name => AllowsInteractions ? "glm-interactions" : "glm";

    /// <inheritdoc/>
    public bool AllowsInteractions { get; private init; }

    bool ILearner.AllowsCurves => false;

    /// <summary>Adds the product of each pair of features.</summary>
    public Glm WithInteractions() => this with { AllowsInteractions = true };

    /// <inheritdoc/>
    public IModel Fit(LearningTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        var problem = new Regression(task);
        // Finding equal rows costs about one pass, which is all that a linear fit takes.
        var cells = task.Kind == TargetKind.Probability ? EqualRows.Cells(task.Features, MostCellsToPool) : null;
        return Fit(cells is null ? problem : problem.Pooled(cells, cells.Max() + 1));
    }

    ValidatedFit ISelfValidating.Fit(LearningTask task, InnerFolds folds) =>
        new(Fit(folds.Linear.Whole), folds.Linear.PredictHeldOut(fold => Fit(folds.Linear.Training(fold))));

    private LinearModel Fit(Regression problem)
    {
        if (!AllowsInteractions)
            return MaximumLikelihood.Fit(problem);
        var design = problem.Design with { HasProducts = true };
        return design.Mains.Length <= MostTermsWithProducts && design.Width <= MostTermsWithProducts
            ? MaximumLikelihood.Fit(problem with { Design = design })
            : throw InputException.Of(
                $"The pairs of {design.Mains.Length} columns give {Name} more than {MostTermsWithProducts} terms. Use fewer covariates, or a learner that chooses its interactions, such as mars or boosting."
            );
    }
}
