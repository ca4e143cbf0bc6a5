using Nde.Support;

namespace Nde;

/// <summary>What it would take to overturn the direct effect. A list holds one analysis, or none where it does not apply.</summary>
public sealed record Sensitivity
{
    internal Sensitivity() { }

    /// <summary>What follows from the ratio and its interval alone. It needs a binary outcome.</summary>
    public IReadOnlyList<RatioSensitivity> Ratio { get; internal init; } = Frozen.Empty<RatioSensitivity>();

    /// <summary>The test against a stated total effect, if one was stated.</summary>
    public IReadOnlyList<TotalEffectTest> TotalEffectTest { get; internal init; } = Frozen.Empty<TotalEffectTest>();

    /// <summary>How far the difference could move if the unmeasured variable reaches the outcome.</summary>
    public IReadOnlyList<OmittedVariableBound> OmittedVariable { get; internal init; } =
        Frozen.Empty<OmittedVariableBound>();

    /// <summary>Whether it matters whose mediators are averaged over. It needs learners that allow interactions.</summary>
    public IReadOnlyList<InteractionCheck> Interaction { get; internal init; } = Frozen.Empty<InteractionCheck>();
}
