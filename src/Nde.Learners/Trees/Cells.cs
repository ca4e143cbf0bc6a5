using Nde.Support;

namespace Nde.Learners.Trees;

/// <summary>
/// The distinct rows of binned features. A tree cannot tell the rows of one cell apart, so it works on cells.
/// </summary>
internal sealed class Cells
{
    // With this many possible cells for each row, too few rows share one to repay the search for them.
    private const int SparseCells = 4;

    public Cells(Binned binned)
    {
        (Cuts, Bins, Count) = (binned.Cuts, binned.Bins, binned.RowCount);
        var possible = Cuts.Aggregate(1.0, (product, cuts) => product * cuts.BinCount);
        if (possible > (double)SparseCells * Count)
        {
            OfRow = Rows.All(Count);
            return;
        }

        // A row's key is its bins read as digits.
        OfRow = new int[Count];
        for (var column = 0; column < Cuts.Length; column++)
        {
            var (digits, radix) = (Bins[column], Cuts[column].BinCount);
            for (var row = 0; row < Count; row++)
                OfRow[row] = OfRow[row] * radix + digits[row];
        }
        var firstRows = Renumber(OfRow, (int)possible);
        (Count, Bins) = (firstRows.Length, Array.ConvertAll(Bins, column => column.At(firstRows)));
    }

    public Cuts[] Cuts { get; }

    public int Count { get; }

    public int[] OfRow { get; }

    /// <summary>By column, then by cell.</summary>
    public byte[][] Bins { get; }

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
    private static int[] Renumber(int[] keys, int keyLimit)
    {
        var (numbersFrom1, firstRows) = (new int[keyLimit], new List<int>());
        for (var row = 0; row < keys.Length; row++)
        {
            ref var number = ref numbersFrom1[keys[row]];
            if (number == 0)
            {
                firstRows.Add(row);
                number = firstRows.Count;
            }
            keys[row] = number - 1;
        }
        return [.. firstRows];
    }
}
