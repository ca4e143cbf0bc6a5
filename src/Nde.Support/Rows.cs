using System.Buffers;
using System.Runtime.CompilerServices;

namespace Nde.Support;

/// <summary>Selecting and building per-row arrays.</summary>
internal static class Rows
{
    public static int[] All(int count)
    {
        var rows = new int[count];
        for (var i = 0; i < count; i++)
            rows[i] = i;
        return rows;
    }

    public static int[] Where(int count, Func<int, bool> keep) => All(count).Keep(keep);

    /// <summary>The rows that pass the test, in order. Which do is unpredictable, so hot tests use &amp; and not &amp;&amp;.</summary>
    public static int[] Keep(this int[] rows, Func<int, bool> keep)
    {
        var passed = ArrayPool<int>.Shared.Rent(rows.Length);
        var count = 0;
        foreach (var row in rows)
        {
            passed[count] = row;
            count += Unsafe.BitCast<bool, byte>(keep(row));
        }
        var kept = count == rows.Length ? rows : passed[..count];
        ArrayPool<int>.Shared.Return(passed);
        return kept;
    }

    /// <summary>The rows whose value is above 0, in order.</summary>
    public static int[] Positive(this int[] rows, double[] values)
    {
        var (kept, count) = (GC.AllocateUninitializedArray<int>(rows.Length), 0);
        foreach (var row in rows)
        {
            kept[count] = row;
            count += Unsafe.BitCast<bool, byte>(values[row] > 0);
        }
        return count == rows.Length ? rows : kept[..count];
    }

    public static double[] Map(int count, Func<int, double> value)
    {
        var values = GC.AllocateUninitializedArray<double>(count);
        for (var i = 0; i < count; i++)
            values[i] = value(i);
        return values;
    }

    /// <summary>One value for each of these rows.</summary>
    public static double[] Map(this int[] rows, Func<int, double> valueOfRow)
    {
        var values = GC.AllocateUninitializedArray<double>(rows.Length);
        for (var i = 0; i < rows.Length; i++)
            values[i] = valueOfRow(rows[i]);
        return values;
    }

    public static double Sum(int count, Func<int, double> value)
    {
        var sum = 0.0;
        for (var i = 0; i < count; i++)
            sum += value(i);
        return sum;
    }

    public static double[] Filled(int count, double value)
    {
        var values = GC.AllocateUninitializedArray<double>(count);
        values.AsSpan().Fill(value);
        return values;
    }

    public static T[] At<T>(this T[] values, int[] rows)
    {
        var picked = GC.AllocateUninitializedArray<T>(rows.Length);
        for (var i = 0; i < rows.Length; i++)
            picked[i] = values[rows[i]];
        return picked;
    }

    /// <summary>The reverse of <see cref="At"/>: writes each value to its row.</summary>
    public static void Scatter(this double[] target, int[] rows, double[] values)
    {
        for (var i = 0; i < rows.Length; i++)
            target[rows[i]] = values[i];
    }

    /// <summary>Numbers distinct labels 0, 1, … in order of first appearance.</summary>
    public static int[] Codes<T>(IEnumerable<T> labels)
        where T : notnull
    {
        var codes = new Dictionary<T, int>();
        return [.. labels.Select(label => codes.TryGetValue(label, out var code) ? code : codes[label] = codes.Count)];
    }
}
