using System.Runtime.InteropServices;
using Nde.Support;

namespace Nde.Learners.Trees;

/// <summary>
/// The distinct rows of binned features. A tree cannot tell the rows of one cell apart, so it works on cells.
/// </summary>
internal sealed class Cells
{
    public Cells(Features features, Cuts[] cuts)
    {
        Cuts = cuts;
        var bins = cuts.Select((cut, column) => cut.Bin(features.Column(column))).ToArray();

        // A row's key is its bins read as digits, renumbered whenever one more digit might overflow.
        var keys = new long[features.RowCount];
        var keyLimit = 1L;
        for (var column = 0; column < cuts.Length; column++)
        {
            if (keyLimit > long.MaxValue / Trees.Cuts.MostBins)
                keyLimit = Renumber(keys).Length;
            var (digits, radix) = (bins[column], cuts[column].BinCount);
            for (var row = 0; row < keys.Length; row++)
                keys[row] = keys[row] * radix + digits[row];
            keyLimit *= radix;
        }

        var firstRows = Renumber(keys);
        Count = firstRows.Length;
        OfRow = Array.ConvertAll(keys, key => (int)key);
        Bins = Count == keys.Length ? bins : Array.ConvertAll(bins, column => column.At(firstRows));
    }

    public Cuts[] Cuts { get; }

    public int Count { get; }

    public int[] OfRow { get; }

    /// <summary>By column, then by cell.</summary>
    public byte[][] Bins { get; }

    /// <summary>
    /// Bins training features. Finer bins than these would only cost time: the noise hides the difference.
    /// </summary>
    public static Cells Of(Features features)
    {
        var bins = Math.Clamp((int)(2 * Math.Sqrt(features.RowCount)), 32, Trees.Cuts.MostBins);
        return new(features, [.. features.Columns.Select(column => new Cuts(column.Raw, bins))]);
    }

    /// <summary>
    /// Moves the cells whose bin is at most <paramref name="threshold"/> to the front, and counts them.
    /// </summary>
    public unsafe int Partition(Span<int> cells, int column, int threshold)
    {
        fixed (byte* bins = Bins[column])
        fixed (int* first = cells)
        {
            nint low = 0;
            for (nint start = 0; start < cells.Length; start += 64)
            {
                // The sides of 64 cells are found first, so that no move has to wait for a look-up.
                var (end, sides) = (Math.Min(start + 64, cells.Length), 0UL);
                for (var i = end - 1; i >= start; i--)
                    sides = 2 * sides + (bins[first[i]] <= threshold ? 1UL : 0);
                for (var i = start; i < end; i++, sides >>= 1)
                {
                    (first[i], first[low]) = (first[low], first[i]);
                    low += (nint)(sides & 1);
                }
            }
            return (int)low;
        }
    }

    // Replaces keys by 0, 1, … in order of appearance, and returns the first row of each.
    private static int[] Renumber(long[] keys)
    {
        var numbers = new Dictionary<long, int>();
        var firstRows = new List<int>();
        for (var row = 0; row < keys.Length; row++)
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, keys[row], out var seen);
            if (!seen)
            {
                number = firstRows.Count;
                firstRows.Add(row);
            }
            keys[row] = number;
        }
        return [.. firstRows];
    }
}
