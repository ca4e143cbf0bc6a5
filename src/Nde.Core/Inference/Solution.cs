using Nde.Nuisance;

namespace Nde.Inference;

/// <summary>An estimate, and its equation at the fits that it ended with.</summary>
internal sealed record Solution(MeanEquation Equation, double Value, IReadOnlyList<TargetingStep> Steps)
{
    /// <summary>Nothing is centred: these average to zero only because the equation was solved.</summary>
    public double[] Influence(Sample sample) => Equation.Contributions(sample, Value);
}
