using System.Numerics;
using System.Runtime.CompilerServices;
using Nde.Support;

namespace Nde.Learners.Trees;

/// <summary>Grows trees by least squares, each split the best in a few columns drawn at random.</summary>
internal sealed class TreeGrower(Cells cells, TreeShape shape, SeededRandom random)
{
    private readonly List<Node> _nodes = [];
    private readonly Totals[] _histogram = new Totals[Cuts.MostBins];
    private readonly int[] _columns = Rows.All(cells.Bins.Length);
    private Totals[] _ofCell = [];

    /// <summary>Grows a tree on the listed cells, which are reordered. With none it predicts the fallback.</summary>
    public Tree Grow(Totals[] ofCell, Span<int> listed, double fallback)
    {
        _ofCell = ofCell;
        _nodes.Clear();
        var totals = default(Totals);
        foreach (var cell in listed)
            totals += ofCell[cell];
        Grow(listed, totals, listed.IsEmpty ? fallback : totals.Sum / totals.Weight, _columns.Length, 0);
        return new([.. _nodes]);
    }

    // The first `varying` entries of _columns are those not yet seen to be constant on the way down.
    private void Grow(Span<int> listed, in Totals totals, double parentValue, int varying, int level)
    {
        var weight = totals.Weight + shape.Ridge;
        var value = listed.IsEmpty
            ? parentValue
            : (totals.Sum + shape.ParentWeight * parentValue) / (weight + shape.ParentWeight);
        var index = _nodes.Count;
        _nodes.Add(new(value));
        if (listed.Length < 2 || totals.Rows < 2 * shape.MinLeaf || level == shape.Depth)
            return;

        var best = new Split { Score = totals.Sum * totals.Sum / weight + 1e-12 * totals.Squares, Column = -1 };
        if (best.Score >= totals.Squares)
            return;
        for (var drawn = 0; drawn < varying && (drawn < shape.Columns || best.Column < 0); )
        {
            var pick = drawn + random.Next(varying - drawn);
            var column = _columns[pick];
            var place = Improve(ref best, column, listed, totals) ? drawn++ : --varying;
            (_columns[pick], _columns[place]) = (_columns[place], column);
        }
        if (best.Column < 0)
            return;

        var lower = cells.Partition(listed, best.Column, best.Threshold);
        Grow(listed[..lower], best.Lower, value, varying, level + 1);
        _nodes[index] = new(value, best.Column, best.Threshold, _nodes.Count);
        Grow(listed[lower..], totals - best.Lower, value, varying, level + 1);
    }

    // Returns whether the column varies in the node. Most nodes are small, so only occupied bins are visited.
    private unsafe bool Improve(ref Split best, int column, Span<int> listed, in Totals totals)
    {
        var (occupied, lastWord) = (default(BinSet), (cells.Cuts[column].BinCount - 1) >> 6);
        var words = (ulong*)&occupied;
        fixed (byte* bins = cells.Bins[column])
        fixed (
            Totals* histogram = _histogram,
                ofCell = _ofCell
        )
        {
            if (cells.Cuts[column].BinCount == 2)
                *words = FillTwo(histogram, bins, ofCell, listed, totals);
            else
                Fill(histogram, words, lastWord, bins, ofCell, listed);
            var ridge = new Totals(shape.Ridge, 0, 0, 0);
            var (lower, whole, previous, visited) = (ridge, totals + ridge + ridge, 0, 0);
            var (score, fewest, most) = (best.Score, (double)shape.MinLeaf, totals.Rows - shape.MinLeaf);
            var lightest = 1e-12 * whole.Weight * whole.Weight;
            for (var word = 0; word <= lastWord; word++)
            for (var bits = words[word]; bits != 0; bits &= bits - 1, visited++)
            {
                var bin = (word << 6) + BitOperations.TrailingZeroCount(bits);
                var upper = whole - lower;
                var weights = lower.Weight * upper.Weight;
                var scaled = lower.Sum * lower.Sum * upper.Weight + upper.Sum * upper.Sum * lower.Weight;
                if (scaled > score * weights & lower.Rows >= fewest & lower.Rows <= most & weights > lightest)
                {
                    best.Score = score = scaled / weights;
                    (best.Column, best.Threshold, best.Lower) = (column, (previous + bin - 1) >> 1, lower - ridge);
                }
                lower += histogram[bin];
                histogram[bin] = default;
                previous = bin;
            }
            return visited > 1;
        }
    }

    private static unsafe void Fill(
        Totals* histogram,
        ulong* occupied,
        int lastWord,
        byte* bins,
        Totals* ofCell,
        Span<int> listed
    )
    {
        var marks = 0UL;
        fixed (int* cells = listed)
        {
            // Looking up four bins before adding to any spares each look-up the wait for the last addition.
            var i = 0;
            for (; i + 4 <= listed.Length; i += 4)
            {
                var (first, second, third, fourth) = (
                    (nint)cells[i],
                    (nint)cells[i + 1],
                    (nint)cells[i + 2],
                    (nint)cells[i + 3]
                );
                var (a, b, c, d) = ((nint)bins[first], (nint)bins[second], (nint)bins[third], (nint)bins[fourth]);
                histogram[a] += ofCell[first];
                histogram[b] += ofCell[second];
                histogram[c] += ofCell[third];
                histogram[d] += ofCell[fourth];
                marks |= 1UL << (int)a | 1UL << (int)b | 1UL << (int)c | 1UL << (int)d;
            }
            for (; i < listed.Length; i++)
            {
                histogram[bins[cells[i]]] += ofCell[cells[i]];
                marks |= 1UL << bins[cells[i]];
            }
        }

        // With over 64 bins, one mark stands for a bin of each word.
        *occupied = marks;
        for (var word = 0; lastWord > 0 && word <= lastWord; word++)
        {
            var own = 0UL;
            for (var bits = marks; bits != 0; bits &= bits - 1)
                own |= histogram[(word << 6) + BitOperations.TrailingZeroCount(bits)].Rows > 0 ? bits & (0 - bits) : 0;
            occupied[word] = own;
        }
    }

    // An indicator's two sums stay in registers.
    private static unsafe ulong FillTwo(
        Totals* histogram,
        byte* bins,
        Totals* ofCell,
        Span<int> listed,
        in Totals totals
    )
    {
        var upper = default(Totals);
        foreach (var cell in listed)
            upper += ofCell[cell].If(bins[cell]);
        if (upper.Rows == 0 || upper.Rows == totals.Rows)
            return 0;
        (histogram[0], histogram[1]) = (totals - upper, upper);
        return 0b11;
    }

    private struct Split
    {
        public double Score;
        public int Column;
        public int Threshold;
        public Totals Lower;
    }

    [InlineArray(Cuts.MostBins / 64)]
    private struct BinSet
    {
        private ulong _word;
    }
}
