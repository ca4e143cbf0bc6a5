namespace Nde.Output;

/// <summary>The effects, one per row, under broom's column names. A cell is a string or a double.</summary>
internal sealed record TidyTable(IReadOnlyList<string> Columns, IReadOnlyList<object[]> Rows)
{
    private static readonly (string Name, Func<Effect, object> Value)[] Broom =
    [
        ("term", effect => effect.Name),
        ("scale", effect => effect.Scale.Name()),
        ("estimator", effect => effect.Estimator.Name()),
        ("estimate", effect => effect.Estimate),
        ("std.error", effect => effect.StandardError),
        ("statistic", effect => effect.Statistic),
        ("p.value", effect => effect.PValue),
        ("conf.low", effect => effect.Lower),
        ("conf.high", effect => effect.Upper),
    ];

    public static TidyTable Of(MediationResult result)
    {
        var columns = ColumnsFor(result);
        return new(
            [.. columns.Select(column => column.Name)],
            [.. result.Effects.Select(effect => Array.ConvertAll(columns, column => column.Value(effect)))]
        );
    }

    public static TidyTable Of(MediatorComparison comparison)
    {
        var columns = ColumnsFor(comparison.Results[0]);
        return new(
            [.. columns.Select(column => column.Name), "mediator", "adj.p.value"],
            [
                .. comparison.Rows.Select(
                    object[] (row) =>
                        [
                            .. columns.Select(column => column.Value(row.Effect)),
                            row.Mediator,
                            comparison.HolmPValue(row.Effect),
                        ]
                ),
            ]
        );
    }

    public string ToCsv()
    {
        static string Cell(object value) =>
            value is double number ? Numbers.Exact(number) : CsvText.Cell((string)value);
        return string.Concat(
            Rows.Select(row => row.Select(Cell)).Prepend(Columns).Select(cells => string.Join(',', cells) + "\n")
        );
    }

    private static (string Name, Func<Effect, object> Value)[] ColumnsFor(MediationResult result) =>
        result.Effects.Any(effect => effect.MediatorValue.Length > 0)
            ? [.. Broom, ("mediator.value", effect => effect.MediatorValue)]
            : Broom;
}
