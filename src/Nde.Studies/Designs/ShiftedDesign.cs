namespace Nde.Studies;

/// <summary>
/// The exposure moves the mediator by one and a half standard deviations, and the outcome curves with it. So the arms
/// overlap poorly just where the outcome's model is hardest to extend.
/// </summary>
internal sealed record ShiftedDesign : Design
{
    public override IReadOnlyList<Law> Covariates => [Law.Uniform, Law.StandardNormal];

    public override double Propensity(double[] w, double v) => Expit(0.5 * w[0] + 0.4 * w[1]);

    public override double MediatorMean(double[] w, double v, int a) => 0.3 * w[0] - 0.3 * w[1] + 1.5 * a;

    public override double OutcomeMean(double[] w, int a, double z) =>
        a + 0.5 * w[0] + 0.5 * w[1] + 0.5 * z + 0.25 * z * z;
}
