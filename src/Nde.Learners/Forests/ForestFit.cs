using System.Buffers;
using System.Numerics;
using Nde.Learners.Trees;
using Nde.Support;

namespace Nde.Learners.Forests;

/// <summary>
/// Grows a forest's trees, each on its own bag of rows, and predicts every row from the trees that left it out.
/// </summary>
internal sealed class ForestFit
{
    private readonly LearningTask _task;
    private readonly TargetScale _scale;
    private readonly Cells _cells;
    private readonly Totals[] _rows;
    private readonly double _mean;
    private readonly int[] _clusters;
    private readonly SeededRandom _random;
    private readonly TreeGrower _grower;
    private readonly List<Tree> _trees = [];

    // For each tree, one bit per row: whether the row is in its bag.
    private readonly List<ulong[]> _bags = [];

    public ForestFit(LearningTask task, Binned binned, TreeShape shape)
    {
        (_task, _scale, _cells) = (task, TargetScale.Of(task), new(binned));
        var (target, weights) = (_scale.Shrink(task.Target), task.Weights.Raw());
        _rows = GC.AllocateUninitializedArray<Totals>(target.Length);
        for (var i = 0; i < _rows.Length; i++)
            _rows[i] = new(weights[i], weights[i] * target[i], 1, weights[i] * target[i] * target[i]);
        (_mean, _clusters) = (Moments.Of(target, weights).Mean, Rows.Codes(task.Clusters));
        _grower = new(_cells, shape, _random = new(task.Seed));
    }

    /// <summary>How often each bag is halved, which bounds the cost of a tree in a large sample.</summary>
    public int Halvings { get; set; }

    private int Words => (_rows.Length + 63) >> 6;

    /// <summary>Adds trees, each on five in eight of the rows: as many distinct ones as the bootstrap takes.</summary>
    public void Grow(int trees)
    {
        for (var tree = 0; tree < trees; tree++)
            GrowOn(Bag(_ => _random.NextBits() | (_random.NextBits() & _random.NextBits())));
    }

    /// <summary>Adds pairs of trees on opposite halves of the rows, so that even one pair leaves every row out once.</summary>
    public void GrowPairs(int pairs)
    {
        for (var pair = 0; pair < pairs; pair++)
        {
            ulong[] half = [.. Enumerable.Range(0, Words).Select(_ => _random.NextBits())];
            GrowOn(Bag(word => half[word]));
            GrowOn(Bag(word => ~half[word]));
        }
    }

    public IModel Model()
    {
        var (scale, count) = (_scale, _trees.Count);
        return new TreeSum(_cells.Cuts, [.. _trees], sum => scale.Restore(sum / count));
    }

    /// <summary>A row that is in every bag, which takes very few trees, gets the mean.</summary>
    public double[] OutOfBag()
    {
        var cellOfRow = _cells.OfRow;
        var (sums, counts) = (new double[cellOfRow.Length], new int[cellOfRow.Length]);
        var (values, scratch) = (new double[_cells.Count], new int[_cells.Count]);
        foreach (var (tree, bag) in _trees.Zip(_bags))
        {
            _task.Cancellation.ThrowIfCancellationRequested();
            Array.Clear(values);
            tree.AddTo(values, _cells, scratch);
            for (var word = 0; word < bag.Length; word++)
            for (var bits = ~bag[word] & Present(word, sums.Length); bits != 0; bits &= bits - 1)
            {
                var row = (word << 6) + BitOperations.TrailingZeroCount(bits);
                sums[row] += values[cellOfRow[row]];
                counts[row]++;
            }
        }
        for (var row = 0; row < sums.Length; row++)
            sums[row] = _scale.Restore(counts[row] > 0 ? sums[row] / counts[row] : _mean);
        return sums;
    }

    private static ulong Present(int word, int count) => word < count >> 6 ? ulong.MaxValue : (1UL << count) - 1;

    // A bit is drawn for each row, or else each row takes the bit of its cluster.
    private ulong[] Bag(Func<int, ulong> draw)
    {
        var drawn = new ulong[Words];
        for (var word = 0; word < drawn.Length; word++)
        {
            drawn[word] = draw(word) & Present(word, _rows.Length);
            for (var halving = 0; halving < Halvings; halving++)
                drawn[word] &= _random.NextBits();
        }
        if (_clusters.Length == 0)
            return drawn;
        var bag = new ulong[drawn.Length];
        for (var row = 0; row < _clusters.Length; row++)
            bag[row >> 6] |= (drawn[_clusters[row] >> 6] >> _clusters[row] & 1) << row;
        return bag;
    }

    private void GrowOn(ulong[] bag)
    {
        _task.Cancellation.ThrowIfCancellationRequested();
        var (listed, count) = (ArrayPool<int>.Shared.Rent(_rows.Length), 0);
        for (var word = 0; word < bag.Length; word++)
        for (var bits = bag[word]; bits != 0; bits &= bits - 1)
            listed[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);

        var totals = _rows;
        if (_cells.Count < _rows.Length)
        {
            totals = new Totals[_cells.Count];
            foreach (var row in listed.AsSpan(0, count))
                totals[_cells.OfRow[row]] += _rows[row];
            count = 0;
            for (var cell = 0; cell < totals.Length; cell++)
            {
                listed[count] = cell;
                count += totals[cell].Rows > 0 ? 1 : 0;
            }
        }
        _trees.Add(_grower.Grow(totals, listed.AsSpan(0, count), _mean));
        _bags.Add(bag);
        ArrayPool<int>.Shared.Return(listed);
    }
}
