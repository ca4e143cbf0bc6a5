namespace Nde;

/// <summary>
/// Chernozhukov, Cinelli, Newey, Sharma and Syrgkanis's bound on the bias of the direct effect's difference, should the
/// unmeasured variable reach the outcome.
/// </summary>
public sealed record OmittedVariableBound
{
    internal OmittedVariableBound(Effect difference, double residualVariance, double representerMoment) =>
        (Difference, ResidualVariance, RepresenterMoment) = (difference, residualVariance, representerMoment);

    /// <summary>E[(Y − Q)²].</summary>
    public double ResidualVariance { get; }

    /// <summary>E[α²], where α = HY − HZ is the weight that the direct effect gives each row's outcome.</summary>
    public double RepresenterMoment { get; }

    /// <summary>The common value of the two shares in <see cref="Bias"/> that could move the estimate to zero.</summary>
    public double RobustnessValue => ShareThatBiasesBy(Math.Abs(Difference.Estimate));

    /// <summary>The same for the interval's limit nearer to zero. It is 0 if the interval holds zero.</summary>
    public double RobustnessValueOfLimit =>
        ShareThatBiasesBy(Math.Max(0, Math.Max(Difference.Lower, -Difference.Upper)));

    /// <summary>The direct effect that it bounds.</summary>
    public Effect Difference { get; }

    /// <summary>The largest absolute bias that a variable of this strength can cause.</summary>
    /// <param name="outcomeShare">c_y: the share of the outcome's residual variance that it explains.</param>
    /// <param name="representerShare">c_d: the share of the representer's second moment that is due to it.</param>
    public double Bias(double outcomeShare, double representerShare) =>
        outcomeShare is >= 0 and <= 1 && representerShare is >= 0 and < 1
            ? Math.Sqrt(ResidualVariance * RepresenterMoment * outcomeShare * representerShare / (1 - representerShare))
            : throw InputException.Of(
                $"Both shares must lie from 0 to 1, and the second below 1, not {outcomeShare} and {representerShare}."
            );

    // The root of c²/(1 − c) = f, in a form that holds for f = 0 and for infinite f.
    private double ShareThatBiasesBy(double bias) =>
        bias == 0 ? 0 : 2 / (1 + Math.Sqrt(1 + 4 * ResidualVariance * RepresenterMoment / (bias * bias)));
}
