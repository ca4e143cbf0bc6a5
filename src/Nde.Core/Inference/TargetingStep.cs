namespace Nde;

/// <summary>One equation that a targeted estimator set out to solve.</summary>
public sealed record TargetingStep
{
    internal TargetingStep(string mean, string fit, bool solved, bool atBoundary) =>
        (Mean, Fit, Solved, AtBoundary) = (mean, fit, solved, atBoundary);

    /// <summary>What was being estimated, such as <c>mean_10</c>.</summary>
    public string Mean { get; }

    /// <summary>What was tilted: <c>sampling</c>, <c>outcome</c> or <c>mediated_mean</c>.</summary>
    public string Fit { get; }

    /// <summary>If not, the fit was left as it was.</summary>
    public bool Solved { get; }

    /// <summary>The solution put the fit at an end of the outcome's range, as when an arm or a fold has no events.</summary>
    public bool AtBoundary { get; }
}
