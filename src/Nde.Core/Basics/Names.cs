namespace Nde;

/// <summary>The estimators' names, as settings, results and files have them. They never change.</summary>
public static class EstimatorNames
{
    /// <summary>Such as <c>one-step</c>.</summary>
    public static string Name(this Estimator estimator) =>
        estimator switch
        {
            Estimator.Tmle => "tmle",
            Estimator.OneStep => "one-step",
            Estimator.ContrastTmle => "contrast-tmle",
            Estimator.GComputation => "g-computation",
            Estimator.Weighting => "weighting",
        };

    /// <summary>Whether it uses the folds and has influence values. If not, its errors come from a bootstrap.</summary>
    public static bool IsCrossFitted(this Estimator estimator) =>
        estimator is Estimator.Tmle or Estimator.OneStep or Estimator.ContrastTmle;
}

/// <summary>The same for the scales.</summary>
public static class ScaleNames
{
    /// <summary>Whether no effect is 1, and errors are those of the logarithm.</summary>
    public static bool IsRatio(this Scale scale) => scale is Scale.Ratio or Scale.OddsRatio;

    /// <summary>Such as <c>ratio</c>.</summary>
    public static string Name(this Scale scale) =>
        scale switch
        {
            Scale.Difference => "difference",
            Scale.Ratio => "ratio",
            Scale.Efficacy => "efficacy",
            Scale.Mean => "mean",
            Scale.OddsRatio => "odds-ratio",
        };
}

/// <summary>The same for the two-phase methods.</summary>
public static class TwoPhaseNames
{
    /// <summary>Such as <c>weighted</c>.</summary>
    public static string Name(this TwoPhaseMethod method) =>
        method switch
        {
            TwoPhaseMethod.Efficient => "efficient",
            TwoPhaseMethod.Weighted => "weighted",
        };
}

/// <summary>The same for the ways of targeting.</summary>
public static class TargetingNames
{
    /// <summary>Such as <c>fold-wise</c>.</summary>
    public static string Name(this Targeting targeting) =>
        targeting switch
        {
            Targeting.Pooled => "pooled",
            Targeting.FoldWise => "fold-wise",
        };
}
