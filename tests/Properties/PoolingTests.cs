using Nde.Learners;

namespace Nde.Tests.Properties;

/// <summary>The default library learns both arms' mean outcomes from one fit.</summary>
public sealed class PoolingTests
{
    private const int Count = 1500;

    [Theory]
    [InlineData(Count, false, true)]
    [InlineData(Count, true, false)]
    [InlineData(90, false, false)]
    public void The_arms_are_pooled_unless_the_formulas_are_plain_or_the_rows_too_few(
        int rows,
        bool isPlain,
        bool isPooled
    )
    {
        var settings = isPlain ? AnalysisSettings.Default.WithPlainFormulas() : AnalysisSettings.Default;
        var fits = Analysis
            .Run(Opposite(rows).Sample, new(Learner.Default), settings.WithFolds(2).WithRepeats(1))
            .Diagnostics.Fits;
        var arms = fits.Where(fit => fit.Name.StartsWith("arm_mean", StringComparison.Ordinal)).ToList();

        Assert.Equal([("arm_mean_0", 2), ("arm_mean_1", 2)], arms.Select(fit => (fit.Name, fit.Count)).Order());
        Assert.Equal(isPooled, arms[0].Learners[0].Risk == arms[1].Learners[0].Risk);
    }

    [Fact]
    public void Pooling_keeps_curves_that_differ_between_the_arms()
    {
        var (sample, w) = Opposite(Count);
        var fits = CrossFitting.Fit(
            Protocol.Of(sample, new(Learner.Default), AnalysisSettings.Default.WithFolds(5).WithRepeats(1))
        );
        double Error(ArmFits arm, int sign) =>
            arm.ArmMean.Zip(w, (fit, x) => Math.Pow(fit - sign * Curve(x), 2)).Average();

        // The curve's own mean square is about 1.7.
        Assert.InRange(Error(fits.Exposed, 1), 0, 0.06);
        Assert.InRange(Error(fits.Unexposed, -1), 0, 0.06);
    }

    private static double Curve(double w) => 2 * Math.Sin(w);

    private static (Sample Sample, double[] Covariate) Opposite(int rows)
    {
        var draws = new Draws(1, rows);
        var w = draws.Around(_ => 0);
        var a = draws.Flips(row => 0.5 * w[row]);
        var y = draws.Around(row => (2 * a[row] - 1) * Curve(w[row]));
        return (Sample.Of(Draws.Of(w, a, draws.Around(row => a[row] / 2), y)), w);
    }
}
