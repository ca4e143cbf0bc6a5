using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Nde.Support;

/// <summary>Sorts numbers byte by byte. In the standalone build, <see cref="Array.Sort{T}(T[])"/> makes a call for every comparison.</summary>
internal static class RadixSort
{
    private const int FewestWorthIt = 100;
    private const int LeadingBits = 24;
    private const ulong Sign = 1UL << 63;

    /// <summary>Puts the values in rising order. None may be NaN.</summary>
    public static void Sort(double[] values)
    {
        if (values.Length < FewestWorthIt)
        {
            Array.Sort(values);
            return;
        }

        // With these bits flipped, the order of the bits is that of the numbers.
        var keys = MemoryMarshal.Cast<double, ulong>(values.AsSpan());
        var (inAny, inAll) = (0UL, ulong.MaxValue);
        foreach (ref var key in keys)
        {
            key ^= key >= Sign ? ulong.MaxValue : Sign;
            (inAny, inAll) = (inAny | key, inAll & key);
        }

        var rented = ArrayPool<ulong>.Shared.Rent(keys.Length);
        var spare = rented.AsSpan(0, keys.Length);
        // The leading bits in which keys differ put nearly all of them in their places.
        var lowest = Math.Max(0, 64 - BitOperations.LeadingZeroCount(inAny ^ inAll) - LeadingBits);
        for (var shift = lowest; shift < lowest + LeadingBits; shift += 8)
        {
            if ((byte)((inAny ^ inAll) >> shift) == 0)
                continue;
            keys.CopyTo(spare);
            Distribute(spare, keys, shift);
        }
        ArrayPool<ulong>.Shared.Return(rented);
        SortTies(keys, lowest);

        foreach (ref var key in keys)
            key ^= key >= Sign ? Sign : ulong.MaxValue;
    }

    private static void SortTies(Span<ulong> keys, int shift)
    {
        for (var i = 1; i < keys.Length; i++)
        {
            if (keys[i] >= keys[i - 1])
                continue;
            var (start, end) = (i - 1, i + 1);
            while (start > 0 && keys[start - 1] >> shift == keys[i] >> shift)
                start--;
            while (end < keys.Length && keys[end] >> shift == keys[i] >> shift)
                end++;
            keys[start..end].Sort();
            i = end - 1;
        }
    }

    private static void Distribute(ReadOnlySpan<ulong> from, Span<ulong> into, int shift)
    {
        Span<int> next = stackalloc int[256];
        next.Clear();
        foreach (var key in from)
            next[(byte)(key >> shift)]++;
        for (int digit = 0, start = 0; digit < next.Length; digit++)
            (next[digit], start) = (start, start + next[digit]);
        foreach (var key in from)
            into[next[(byte)(key >> shift)]++] = key;
    }
}
