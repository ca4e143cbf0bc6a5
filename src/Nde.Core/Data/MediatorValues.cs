namespace Nde.Data;

/// <summary>The values that the mediators take in phase two.</summary>
internal static class MediatorValues
{
    /// <summary>All values if they are few; otherwise those at evenly spaced ranks of each mediator, extremes included.</summary>
    public static IReadOnlyList<IReadOnlyList<double>> Spanning(Sample sample, int about)
    {
        if (
            sample.CompleteRows.Select(sample.Mediators.Row).Distinct().Take(about + 1).ToList() is var all
            && all.Count <= about
        )
            return all;
        var steps = Math.Max(1, (about - 1) / sample.Mediators.ColumnCount);
        var picked = sample.Mediators.Columns.SelectMany(column =>
        {
            var rows = sample.CompleteRows.ToArray();
            Array.Sort(column.At(rows).Raw, rows);
            return Enumerable.Range(0, steps + 1).Select(step => rows[(long)step * (rows.Length - 1) / steps]);
        });
        return [.. picked.Select(sample.Mediators.Row).Distinct()];
    }
}
