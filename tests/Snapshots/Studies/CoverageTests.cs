using Nde.Learners;
using Nde.Studies;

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
}
