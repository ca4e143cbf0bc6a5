using System.Numerics;
using Nde.Support;

namespace Nde.Learners.Trees;

/// <summary>The points at which one column is cut into bins.</summary>
internal sealed class Cuts
{
    public const int MostBins = 256;

    // Padded with infinities to a power of two, so that a search needs no branches.
    private readonly double[] _points;

    public Cuts(double[] column, int bins, int mostSorted)
    {
        // Most columns of a cohort are indicators, which need no sorting.
        var quantiles = new Quantiles(column.TwoValues() ?? column, mostSorted);
        var gaps = quantiles.Gaps(bins);
        Middles = quantiles.MeansBetween(gaps);
        _points = Rows.Filled((int)BitOperations.RoundUpToPowerOf2((uint)BinCount), double.PositiveInfinity);
        for (var i = 0; i < gaps.Count; i++)
            _points[i] = gaps[i].Middle;
    }

    public int BinCount => Middles.Length;

    /// <summary>About the mean of the values in each bin.</summary>
    public double[] Middles { get; }

    /// <summary>Each value's bin: how many points lie below it.</summary>
    public unsafe byte[] Bin(double[] column)
    {
        var bins = GC.AllocateUninitializedArray<byte>(column.Length);
        var (half, last) = (_points.Length >> 1, column.Length - 1);
        fixed (double* points = _points)
        {
            // Four searches at a time keep the processor busy. The last row stands in for missing ones.
            for (var i = 0; i <= last; i += 4)
            {
                var (j, k, l) = (Math.Min(i + 1, last), Math.Min(i + 2, last), Math.Min(i + 3, last));
                var (first, second, third, fourth) = (column[i], column[j], column[k], column[l]);
                var (a, b, c, d) = ((nint)0, (nint)0, (nint)0, (nint)0);
                for (nint step = half; step > 0; step >>= 1)
                {
                    var probes = points + step - 1;
                    a += step & -(first > probes[a] ? 1 : 0);
                    b += step & -(second > probes[b] ? 1 : 0);
                    c += step & -(third > probes[c] ? 1 : 0);
                    d += step & -(fourth > probes[d] ? 1 : 0);
                }
                (bins[i], bins[j], bins[k], bins[l]) = ((byte)a, (byte)b, (byte)c, (byte)d);
            }
        }
        return bins;
    }
}
