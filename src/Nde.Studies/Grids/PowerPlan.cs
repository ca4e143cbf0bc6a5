namespace Nde.Studies;

/// <summary>Reads a study of the trial design as an answer to "how large must the subcohort be?".</summary>
internal static class PowerPlan
{
    public static int Subcohort(ResultRow row) => (int)row.Cell.Scenario.Parameters[0].Value;

    /// <summary>A trial that gives no estimate has not shown an effect, so such replicates count against the power.</summary>
    public static Measure Power(ResultRow row) =>
        row.Performance.Power.Times(1 - (double)row.Performance.Failures.Count / row.Performance.Replicates);

    /// <summary>For each tested term, estimator and cohort, its rows by rising subcohort.</summary>
    public static IEnumerable<ResultRow[]> Series(StudyResults results) =>
        from row in results.Rows
        where row.Yardstick.Target.Scale != Scale.Mean
        group row by (row.Yardstick.Target, row.Performance.Estimator, row.Cell.RowCount) into series
        select series.OrderBy(Subcohort).ToArray();

    /// <summary>The smallest subcohort that reaches the power, as all larger ones do. Null if the largest does not.</summary>
    public static int? Smallest(ResultRow[] series, double wanted) =>
        Array.FindLastIndex(series, row => !(Power(row).Value >= wanted)) + 1 is var first && first < series.Length
            ? Subcohort(series[first])
            : null;
}
