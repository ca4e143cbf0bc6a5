using Nde.Support;

namespace Nde.Data;

/// <summary>
/// Finds the few values of a column that lie further from the others than the others' whole range. A straight line
/// through such a value, or out to it, lets one row decide a fit.
/// </summary>
internal static class WildValues
{
    private const int RowsPerSuspect = 50;
    private const int MostSuspects = 10;

    /// <summary>The features, with a fence on each column that has wild values among these rows.</summary>
    public static Features Fenced(Features features, int[] rows) =>
        new(features.RowCount, features.Columns.Select(column => column with { Fence = FenceOf(column.Raw, rows) }));

    /// <summary>The features with every wild value moved to the nearest ordinary one.</summary>
    public static Features PulledIn(this Features features) =>
        features.Columns.Any(column => column.Fence is not null)
            ? new(features.RowCount, features.Columns.Select(PulledIn))
            : features;

    /// <summary>The range of the ordinary values. Null if all are ordinary.</summary>
    public static (double Least, double Greatest)? FenceOf(double[] values, int[] rows)
    {
        var kept = Math.Min(rows.Length, Math.Clamp(rows.Length / RowsPerSuspect, 1, MostSuspects) + 1);
        var (top, bottom) = (Largest(values, rows, kept, 1), Largest(values, rows, kept, -1));
        var (above, below) = (WildCount(top, bottom), WildCount(bottom, top));
        return above + below > 0 ? (-bottom[below], top[above]) : null;
    }

    private static Variable PulledIn(Variable column) =>
        column.Fence is var (least, greatest)
            ? column.Holding(Array.ConvertAll(column.Raw, value => Math.Clamp(value, least, greatest)))
            : column;

    // The far end is taken a few values in, so that wild values on both sides do not hide each other.
    private static int WildCount(double[] near, double[] far)
    {
        for (var count = near.Length - 1; count > 0; count--)
        {
            var range = near[count] + far[^1] > 0 ? near[count] + far[^1] : near[count] + far[0];
            if (range > 0 && near[count - 1] - near[count] > range)
                return count;
        }
        return 0;
    }

    // The largest values of sign × column, in falling order.
    private static double[] Largest(double[] values, int[] rows, int count, int sign)
    {
        var largest = Rows.Filled(count, double.NegativeInfinity);
        foreach (var row in rows)
        {
            var (value, place) = (sign * values[row], count - 1);
            if (!(value > largest[place]))
                continue;
            for (; place > 0 && largest[place - 1] < value; place--)
                largest[place] = largest[place - 1];
            largest[place] = value;
        }
        return largest;
    }
}
