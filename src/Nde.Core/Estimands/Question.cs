namespace Nde.Estimands;

/// <summary>The estimand that an analysis leads with, and the fits by which its diagnostics judge it.</summary>
/// <param name="Estimand">Its first three terms are the direct, the indirect and the total effect.</param>
internal sealed record Question(Estimand Estimand)
{
    /// <summary>The regression of the outcome on the mediators.</summary>
    public Fit Outcome { get; init; } = Fit.Outcome;

    /// <summary>The probability of exposure given the covariates.</summary>
    public Formula Propensity { get; init; } = Fit.Propensity.Value;

    /// <summary>The same given the mediators too.</summary>
    public Formula MediatorPropensity { get; init; } = Fit.MediatorPropensity.Value;

    public Contrast Direct => Estimand.Contrasts[0];

    public bool IsNatural => ReferenceEquals(Estimand, NaturalEffects.Estimand);
}
