namespace Nde.Support;

internal static class Roots
{
    private const int MostSteps = 300;
    private const double Tolerance = 1e-13;

    /// <summary>
    /// Where a decreasing function crosses zero, or null if it does not within ±<paramref name="reach"/>. Newton's method
    /// starts at 0, since targeting steps are usually small, and falls back on bisection.
    /// </summary>
    public static double? OfDecreasing(Func<double, (double Value, double Slope)> function, double reach)
    {
        var (low, high, x, lastStep) = (double.NegativeInfinity, double.PositiveInfinity, 0.0, double.PositiveInfinity);
        for (var step = 0; step < MostSteps; step++)
        {
            var (value, slope) = function(x);
            if (value == 0)
                return x;
            (low, high) = value > 0 ? (x, high) : (low, x);
            if (low >= reach || high <= -reach || double.IsNaN(value))
                return null;

            var move = -value / slope;
            if (Math.Abs(move) <= Tolerance * (1 + Math.Abs(x)) && double.IsFinite(slope))
                return x + move;
            var stride = 2 * (1 + Math.Abs(x));
            if (!double.IsFinite(high - low))
                move = Math.Sign(value) * (Math.Abs(move) < stride ? Math.Abs(move) : stride);
            else if (!(x + move > low && x + move < high && Math.Abs(move) < lastStep / 2))
                move = (low + high) / 2 - x;
            (x, lastStep) = (x + move, Math.Abs(move));
            if (high - low <= Tolerance * (1 + Math.Abs(x)))
                return x;
        }
        return null;
    }
}
