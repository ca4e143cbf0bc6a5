using Nde.Studies;
using Nde.Support;

namespace Nde.Tests.Snapshots.Studies;

/// <summary>Each design shows what it was made to show, and its sampler agrees with its quadrature.</summary>
public class DesignTests
{
    private const int RowCount = 40_000;

    [Fact]
    public void The_wrong_outcome_model_misleads_the_plug_in_but_not_the_weights()
    {
        Assert.InRange(Miss(new WrongOutcomeDesign(), Estimator.OneStep), -3, 3);
        Assert.InRange(Miss(new WrongOutcomeDesign(), Estimator.GComputation, rowCount: 4000), 6, 100);
    }

    [Fact]
    public void The_nonlinear_design_needs_a_flexible_learner()
    {
        Assert.InRange(Miss(new NonlinearDesign(), rowCount: 4000), 6, 100);
        Assert.InRange(Miss(new NonlinearDesign(), rowCount: 4000, learner: "mars"), -3, 3);
    }

    [Fact]
    public void Censoring_must_be_adjusted_for()
    {
        var design = new CensoredDesign(0.25);

        Assert.InRange(Miss(design), -3, 3);
        Assert.InRange(Miss(design with { HasMissingOutcomes = true }), -3, 3);
        Assert.InRange(Miss(design with { Treatment = CensoringTreatment.Ignore }), -100, -4);
        Assert.InRange(Miss(design with { Treatment = CensoringTreatment.Drop }), 4, 100);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    public void The_vaccine_bound_is_the_variance_that_a_large_sample_shows(double share)
    {
        var design = new VaccineDesign(share);
        var exact = new ExactValues(design);
        var effect = Direct(design, Estimator.OneStep, 200_000, "glm");
        var variance = 200_000 * Math.Pow(effect.Estimate * effect.StandardError, 2);

        Assert.InRange(variance / exact.EfficiencyBound(Term.Direct, Scale.Ratio)!.Value, 0.92, 1.08);
        Assert.Equal(exact.Value(Term.Direct, Scale.Ratio), effect.Estimate, 3 * effect.StandardError);
    }

    /// <summary>The direct effect's error in one large sample, in standard errors.</summary>
    private static double Miss(
        Design design,
        Estimator estimator = Estimator.OneStep,
        int rowCount = RowCount,
        string learner = "glm"
    )
    {
        var effect = Direct(design, estimator, rowCount, learner);
        var truth = new ExactValues(design).Value(Term.Direct, effect.Scale);
        return (effect.Scale == Scale.Ratio ? Math.Log(effect.Estimate / truth) : effect.Estimate - truth)
            / effect.StandardError;
    }

    private static Effect Direct(Design design, Estimator estimator, int rowCount, string learner)
    {
        var sample = Sample.Of(design.Draw(new SeededRandom(1), rowCount));
        var settings = AnalysisSettings.Default.WithEstimators(estimator).WithPlainFormulas();
        settings = estimator == Estimator.GComputation ? settings.WithBootstrap(20) : settings.WithFolds(2);
        var target = new Nde.Studies.Target("nde", design.HasBinaryOutcome ? Scale.Ratio : Scale.Difference);
        return Analysis.Effects(sample, new(Nde.Learners.Learner.Parse(learner)), settings).Single(target.Matches);
    }
}
