namespace Nde;

/// <summary>A regression method. Folds run in parallel, so a learner keeps no state between fits.</summary>
public interface ILearner
{
    /// <summary>What diagnostics call it, such as <c>forest</c>.</summary>
    string Name { get; }

    /// <summary>Whether one feature's effect can depend on another's. If not, the interaction check is not made.</summary>
    bool AllowsInteractions => true;

    /// <summary>Whether a feature's effect can bend. If not, a skewed column is pointed out.</summary>
    bool AllowsCurves => AllowsInteractions;

    /// <summary>
    /// Whether it may be given a category's indicators in any order, with any level as the reference. They are then
    /// chosen so that the labels cannot matter. A learner that picks its columns by name or place must say no.
    /// </summary>
    bool AcceptsAnyReference => false;

    /// <summary>
    /// Whether the outcome's mean in each arm is best learned from both arms at once, with the exposure as a feature. That
    /// suits a learner that finds for itself where the arms differ.
    /// </summary>
    bool PoolsArms => false;

    /// <summary>Estimates the target's weighted mean given the features.</summary>
    IModel Fit(LearningTask task);
}

/// <summary>A fitted regression.</summary>
public interface IModel
{
    /// <summary>What happened during the fit, for diagnostics.</summary>
    FitSummary Summary => FitSummary.Uneventful;

    /// <summary>One finite prediction per row, on the target's own scale. The columns are those of the fit.</summary>
    IReadOnlyList<double> Predict(Features features);
}
