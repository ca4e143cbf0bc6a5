using MathNet.Numerics.Distributions;
using Nde.Learners;
using Nde.Studies;
using Nde.Support;

namespace Nde.Tests.Snapshots.Studies;

/// <summary>Coverage where the textbook formulas fall short, so that the corrections must do the work.</summary>
public sealed class CoverageTests
{
    private const int Samples = 1000;

    [Fact]
    public void With_a_rare_outcome_and_a_small_subcohort_the_default_covers_and_the_plain_formulas_do_not()
    {
        var design = new VaccineDesign(0.1, IsRare: true);
        var truth = new ExactValues(design).Value(Term.Direct, Scale.Ratio);
        double Coverage(AnalysisSettings settings) =>
            Study
                .Of(random => Sample.Of(design.Draw(random, 3000)), Term.Direct, Scale.Ratio, truth)
                .WithReplicates(Samples)
                .Run(new(Learner.Glm), settings.WithFolds(5).WithRepeats(1))[0]
                .Coverage.Value;

        Assert.InRange(Coverage(AnalysisSettings.Default), 0.935, 0.975);
        Assert.InRange(Coverage(AnalysisSettings.Default.WithPlainFormulas()), 0.8, 0.93);
    }

    // Heavy rows that lack an event are the danger, and a mediator that moves far makes many of them. One that also
    // protects leaves the exposed some 20 events, and then the interval errs on the wide side.
    [Theory]
    [InlineData(1, 0, 0.975)]
    [InlineData(0.3, -0.5, 0.975)]
    [InlineData(1, -0.5, 0.99)]
    public void With_a_rare_outcome_the_indirect_effect_is_covered_neither_too_rarely_nor_too_often(
        double shift,
        double logRatioPerUnit,
        double mostCoverage
    )
    {
        Sample Draw(Random random)
        {
            var exposure = Rows.Map(2000, row => row % 2);
            var mediator = Array.ConvertAll(exposure, a => shift * a + Normal.Sample(random, 0, 1));
            var outcome = Array.ConvertAll(mediator, z =>
                random.NextDouble() < 0.03 * Math.Exp(logRatioPerUnit * z) ? 1.0 : 0
            );
            return Sample.Of(new(new("A", exposure), Features.Of(new Variable("Z", mediator)), new("Y", outcome)));
        }
        var performance = Study
            .Of(Draw, Term.Indirect, Scale.Ratio, Math.Exp(logRatioPerUnit * shift))
            .WithReplicates(Samples)
            .Run(new(Learner.Glm), AnalysisSettings.Default.WithFolds(5))[0];

        Assert.InRange(performance.Coverage.Value, 0.93, mostCoverage);
    }
}
