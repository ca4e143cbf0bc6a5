using Nde.Support;

namespace Nde.Learners;

/// <summary>Divides one column's values into groups of about equally many rows, for bins and for knots.</summary>
internal sealed class Quantiles
{
    public const int MostSorted = 8192;

    private const ulong GoldenStep = 0x9E3779B97F4A7C15;

    private readonly double[] _sorted;

    // Golden-ratio steps cannot fall in with a period in the rows. The extremes keep a rare indicator's second value.
    public Quantiles(double[] column, int mostSorted = MostSorted)
    {
        if (column.Length <= mostSorted)
            _sorted = [.. column];
        else
        {
            _sorted = new double[mostSorted];
            for (var i = 0; i < mostSorted; i++)
                _sorted[i] = column[(int)Math.BigMul((ulong)i * GoldenStep, (ulong)column.Length, out _)];
            (_sorted[0], _sorted[1], _) = Design.Describe(column);
        }
        RadixSort.Sort(_sorted);
    }

    /// <summary>The gaps between groups. With no more distinct values than groups, each value is a group.</summary>
    public List<Gap> Gaps(int groups)
    {
        var sorted = _sorted;
        var stepsLeft = 0;
        for (var i = 1; i < sorted.Length; i++)
            stepsLeft += sorted[i] > sorted[i - 1] ? 1 : 0;

        var gaps = new List<Gap>();
        for (int i = 1, start = 0; i < sorted.Length && groups > 1; i++)
        {
            if (sorted[i] == sorted[i - 1])
                continue;
            if (stepsLeft-- >= groups && (long)(i - start) * groups < sorted.Length - start)
                continue;
            gaps.Add(new(sorted[i - 1], sorted[i]));
            (start, groups) = (i, groups - 1);
        }
        return gaps;
    }

    /// <summary>The mean of each group that these gaps make.</summary>
    public double[] MeansBetween(List<Gap> gaps)
    {
        var means = new double[gaps.Count + 1];
        for (int group = 0, i = 0; group < means.Length; group++)
        {
            var (start, last, sum) = (i, group < gaps.Count ? gaps[group].Below : _sorted[^1], 0.0);
            for (; i < _sorted.Length && _sorted[i] <= last; i++)
                sum += _sorted[i] - _sorted[start];
            means[group] = _sorted[start] + sum / (i - start);
        }
        return means;
    }
}

/// <summary>Two neighbouring values of a column.</summary>
internal readonly record struct Gap(double Below, double Above)
{
    /// <summary>Less than <see cref="Above"/> even when no number lies between the two.</summary>
    public double Middle => Math.Min(Below / 2 + Above / 2, Math.BitDecrement(Above));
}
