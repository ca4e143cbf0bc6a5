using Nde.Support;

namespace Nde.Tests.Properties;

public class RadixSortProperties
{
    [SeededProperty]
    public void Numbers_of_any_sign_and_size_come_out_in_order(int seed)
    {
        var random = new SeededRandom(seed);
        double[] extremes = [0, double.Epsilon, double.MaxValue, double.MinValue, double.NegativeInfinity];
        Func<double>[] kinds =
        [
            () => random.Next(2),
            () => random.Next(50) - 25,
            () => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(40) - 20),
            () => extremes[random.Next(extremes.Length)],
        ];
        foreach (var kind in kinds)
        {
            var values = Rows.Map(random.Next(1000), _ => kind());
            double[] expected = [.. values.Order()];

            RadixSort.Sort(values);

            Assert.Equal(expected, values);
        }
    }
}
