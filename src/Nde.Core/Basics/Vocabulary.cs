namespace Nde;

/// <summary>A way of turning the fits into estimates.</summary>
public enum Estimator
{
    /// <summary>Targeted minimum loss estimation: efficient, multiply robust, and within the outcome's range.</summary>
    Tmle,

    /// <summary>The plug-in plus the mean of its influence values: efficient and multiply robust.</summary>
    OneStep,

    /// <summary>A TMLE that targets the direct effect's difference alone. It needs complete data.</summary>
    ContrastTmle,

    /// <summary>The plug-in of the outcome regression, with a bootstrap.</summary>
    GComputation,

    /// <summary>A weighted mean of the outcome, with a bootstrap.</summary>
    Weighting,
}

/// <summary>How two means are compared.</summary>
public enum Scale
{
    /// <summary>One minus the other.</summary>
    Difference,

    /// <summary>One over the other, by default for a binary outcome only. Its standard error is that of the logarithm.</summary>
    Ratio,

    /// <summary>One minus the ratio.</summary>
    Efficacy,

    /// <summary>A mean on its own.</summary>
    Mean,

    /// <summary>The odds of one risk over those of the other. Its standard error is that of the logarithm.</summary>
    OddsRatio,
}

/// <summary>How a two-phase sample is analysed.</summary>
public enum TwoPhaseMethod
{
    /// <summary>Uses the whole cohort.</summary>
    Efficient,

    /// <summary>Uses the phase-two rows alone, weighted by one over their sampling probabilities.</summary>
    Weighted,
}

/// <summary>Where TMLE solves its equations.</summary>
public enum Targeting
{
    /// <summary>Once, over all folds.</summary>
    Pooled,

    /// <summary>Within each fold, and the folds are then averaged.</summary>
    FoldWise,
}
