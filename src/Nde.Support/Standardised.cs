namespace Nde.Support;

internal static class Standardised
{
    /// <summary>The weighted mean and standard deviation. Rounding error alone counts as no spread.</summary>
    public static (double Mean, double Spread) Describe(double[] values, double[] weights)
    {
        var (total, sum, squares) = (0.0, 0.0, 0.0);
        for (var i = 0; i < values.Length; i++)
            (total, sum) = (total + weights[i], sum + weights[i] * values[i]);
        var mean = sum / total;
        for (var i = 0; i < values.Length; i++)
            squares += weights[i] * (values[i] - mean) * (values[i] - mean);
        var spread = Math.Sqrt(squares / total);
        return (mean, spread > 1e-11 * Math.Abs(mean) ? spread : 0);
    }

    /// <summary>The values in standard deviations from the mean.</summary>
    public static double[] Values(double[] values, (double Mean, double Spread) shape) =>
        Array.ConvertAll(values, value => (value - shape.Mean) / shape.Spread);
}
