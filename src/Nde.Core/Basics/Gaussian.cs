using MathNet.Numerics.Distributions;

namespace Nde.Basics;

/// <summary>The normal approximation behind every interval and test.</summary>
internal static class Gaussian
{
    public static double Quantile(double probability) => Normal.InvCDF(0, 1, probability);

    /// <summary>How many standard errors a two-sided interval reaches.</summary>
    public static double Reach(double level) => Quantile(0.5 + level / 2);

    public static double UpperTail(double statistic) => Normal.CDF(0, 1, -statistic);

    public static double TwoSidedP(double statistic) => 2 * UpperTail(Math.Abs(statistic));

    public static double CheckLevel(double level) =>
        level is >= 0.5 and <= 0.999999
            ? level
            : throw InputException.Of($"`level` must be a proportion from 0.5 to 0.999999, such as 0.95, not {level}.");
}
