using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nde.Learners;

/// <summary>Vector loops over one block of rows.</summary>
internal static class Lanes
{
    /// <summary>Rows in a block: few enough that the block stays in the processor's nearest caches.</summary>
    public const int BlockRows = 256;

    public static int Count => Vector<double>.Count;

    /// <summary>How many vectors hold this many rows.</summary>
    public static int Holding(int rows) => (rows + Count - 1) / Count;

    /// <summary>Writes (value − centre) × scale, and zeros where the last vector runs past the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Load(ReadOnlySpan<double> values, double centre, double scale, Span<Vector<double>> into)
    {
        var whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        var (centres, scales) = (new Vector<double>(centre), new Vector<double>(scale));
        for (var i = 0; i < whole.Length; i++)
            into[i] = (whole[i] - centres) * scales;
        var flat = MemoryMarshal.Cast<Vector<double>, double>(into);
        for (var i = whole.Length * Count; i < flat.Length; i++)
            flat[i] = i < values.Length ? (values[i] - centre) * scale : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(ReadOnlySpan<Vector<double>> values, double factor, Span<Vector<double>> sums)
    {
        var factors = new Vector<double>(factor);
        values = values[..sums.Length];
        for (var i = 0; i < sums.Length; i++)
            sums[i] = Vector.MultiplyAddEstimate(values[i], factors, sums[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(
        ReadOnlySpan<Vector<double>> left,
        ReadOnlySpan<Vector<double>> right,
        Span<Vector<double>> products
    )
    {
        left = left[..products.Length];
        right = right[..products.Length];
        for (var i = 0; i < products.Length; i++)
            products[i] = left[i] * right[i];
    }

    /// <summary>Takes these multiples of the block's first columns from the values, and scales what is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractAndScale(
        ReadOnlySpan<Vector<double>> block,
        ReadOnlySpan<double> multiples,
        double scale,
        Span<Vector<double>> values
    )
    {
        var (length, column) = (values.Length, 0);
        for (; column + 4 <= multiples.Length; column += 4)
        {
            var first = block.Slice(column * length, length);
            var second = block.Slice((column + 1) * length, length);
            var third = block.Slice((column + 2) * length, length);
            var fourth = block.Slice((column + 3) * length, length);
            Vector<double> a = new(multiples[column]),
                b = new(multiples[column + 1]),
                c = new(multiples[column + 2]),
                d = new(multiples[column + 3]);
            for (var i = 0; i < length; i++)
                values[i] -=
                    Vector.MultiplyAddEstimate(a, first[i], b * second[i])
                    + Vector.MultiplyAddEstimate(c, third[i], d * fourth[i]);
        }
        for (; column < multiples.Length; column++)
            AddMultiple(block[(column * length)..], -multiples[column], values);
        foreach (ref var value in values)
            value *= scale;
    }

    /// <summary>
    /// Adds to each sum the dot product of <paramref name="left"/> with the next column of the block.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddDots(ReadOnlySpan<Vector<double>> left, ReadOnlySpan<Vector<double>> block, Span<double> sums)
    {
        var (length, last) = (left.Length, sums.Length - 1);
        // Four columns at a time hide the latency of a multiply-add. The last column stands in for missing ones.
        for (var column = 0; column <= last; column += 4)
        {
            var first = block.Slice(column * length, length);
            var second = block.Slice(Math.Min(column + 1, last) * length, length);
            var third = block.Slice(Math.Min(column + 2, last) * length, length);
            var fourth = block.Slice(Math.Min(column + 3, last) * length, length);
            Vector<double> a = default,
                b = default,
                c = default,
                d = default;
            for (var i = 0; i < length; i++)
            {
                var value = left[i];
                a = Vector.MultiplyAddEstimate(value, first[i], a);
                b = Vector.MultiplyAddEstimate(value, second[i], b);
                c = Vector.MultiplyAddEstimate(value, third[i], c);
                d = Vector.MultiplyAddEstimate(value, fourth[i], d);
            }
            sums[column] += Vector.Sum(a);
            if (column + 1 <= last)
                sums[column + 1] += Vector.Sum(b);
            if (column + 2 <= last)
                sums[column + 2] += Vector.Sum(c);
            if (column + 3 <= last)
                sums[column + 3] += Vector.Sum(d);
        }
    }

    /// <summary>The same for two columns at once, which halves the reading of the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void AddDots(
        ReadOnlySpan<Vector<double>> twoColumns,
        ReadOnlySpan<Vector<double>> block,
        Span<double> firstSums,
        Span<double> secondSums
    )
    {
        var (length, count) = (twoColumns.Length / 2, Math.Min(firstSums.Length, secondSums.Length) & ~3);
        fixed (
            Vector<double>* left = twoColumns,
                columns = block[..(count * length)]
        )
        {
            for (var column = 0; column < count; column += 4)
            {
                Vector<double> a = default,
                    b = default,
                    c = default,
                    d = default,
                    e = default,
                    f = default,
                    g = default,
                    h = default;
                var at = columns + column * length;
                for (nint i = 0, step = length; i < step; i++, at++)
                {
                    var (first, second) = (left[i], left[step + i]);
                    var (w, x, y, z) = (*at, at[step], at[2 * step], at[3 * step]);
                    (a, e) = (Vector.MultiplyAddEstimate(first, w, a), Vector.MultiplyAddEstimate(second, w, e));
                    (b, f) = (Vector.MultiplyAddEstimate(first, x, b), Vector.MultiplyAddEstimate(second, x, f));
                    (c, g) = (Vector.MultiplyAddEstimate(first, y, c), Vector.MultiplyAddEstimate(second, y, g));
                    (d, h) = (Vector.MultiplyAddEstimate(first, z, d), Vector.MultiplyAddEstimate(second, z, h));
                }
                AddSums(a, b, c, d, firstSums[column..]);
                AddSums(e, f, g, h, secondSums[column..]);
            }
        }
        AddDots(twoColumns[..length], block[(count * length)..], firstSums[count..]);
        AddDots(twoColumns[length..], block[(count * length)..], secondSums[count..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSums(
        Vector<double> a,
        Vector<double> b,
        Vector<double> c,
        Vector<double> d,
        Span<double> sums
    )
    {
        sums[3] += Vector.Sum(d);
        sums[2] += Vector.Sum(c);
        sums[1] += Vector.Sum(b);
        sums[0] += Vector.Sum(a);
    }
}
