using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Nde.Support;

namespace Nde.Tests.Properties;

/// <summary>Columns of random numbers, for a test that states its own population.</summary>
internal sealed class Draws(int seed, int count)
{
    private readonly SeededRandom _random = new(seed);

    public double[] Each(Func<int, double> value) => Rows.Map(count, value);

    public double[] Around(Func<int, double> mean) => Each(row => mean(row) + Normal.Sample(_random, 0, 1));

    public double[] Flips(Func<int, double> logit) =>
        Each(row => _random.NextDouble() < SpecialFunctions.Logistic(logit(row)) ? 1 : 0);

    public double[] Waits(Func<int, double> hazard) => Each(row => -Math.Log(1 - _random.NextDouble()) / hazard(row));

    public double[] Wholes(int below) => Each(_ => _random.Next(below));

    public static Observations Of(double[] w, double[] a, double[] z, double[] y) =>
        new Observations(new("A", a), Features.Of(new Variable("Z", z)), new("Y", y)).WithCovariates(
            Features.Of(new Variable("W", w))
        );
}
