using Nde.Support;

namespace Nde.Learners;

/// <summary>Divides one column's values into groups of about equally many rows, for bins and for knots.</summary>
internal sealed class Quantiles
{
    private const int MostSorted = 8192;

    private readonly double[] _sorted;

    // Golden-ratio steps cannot fall in with a period in the rows. The extremes keep a rare indicator's second value.
    public Quantiles(double[] column)
    {
        if (column.Length <= MostSorted)
            _sorted = [.. column];
        else
        {
            _sorted = Rows.Map(MostSorted, i => column[(int)(i * 0.6180339887498949 % 1 * column.Length)]);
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
}

/// <summary>Two neighbouring values of a column.</summary>
internal readonly record struct Gap(double Below, double Above)
{
    /// <summary>Less than <see cref="Above"/> even when no number lies between the two.</summary>
    public double Middle => Math.Min(Below / 2 + Above / 2, Math.BitDecrement(Above));
}
