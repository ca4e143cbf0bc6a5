using Nde.Estimands;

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
        (string Name, Func<Effect, object> Value)[] columns = [.. First(result.Effects), .. Further(result.Effects)];
        return new(
            [.. columns.Select(column => column.Name)],
            [.. result.Effects.Select(effect => Array.ConvertAll(columns, column => column.Value(effect)))]
        );
    }

    public static TidyTable Of(MediatorComparison comparison)
    {
        var effects = comparison.Results.SelectMany(result => result.Effects).ToList();
        var (first, further) = (First(effects), Further(effects).ToList());
        return new(
            [
                .. first.Select(column => column.Name),
                "mediator",
                "adj.p.value",
                .. further.Select(column => column.Name),
            ],
            [
                .. comparison.Rows.Select(
                    object[] (row) =>
                        [
                            .. first.Select(column => column.Value(row.Effect)),
                            row.Mediator,
                            comparison.HolmPValue(row.Effect),
                            .. further.Select(column => column.Value(row.Effect)),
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

    private static (string Name, Func<Effect, object> Value)[] First(IReadOnlyList<Effect> effects) =>
        effects.Any(effect => effect.MediatorValue.Length > 0)
            ? [.. Broom, ("mediator.value", effect => effect.MediatorValue)]
            : Broom;

    // On the right of all others, and only where some row has them.
    private static IEnumerable<(string Name, Func<Effect, object> Value)> Further(IReadOnlyList<Effect> effects)
    {
        foreach (
            var member in effects
                .SelectMany(effect => effect.Members)
                .Distinct()
                .Where(member => member != Member.MediatorValue)
        )
            yield return (member.Replace('_', '.'), effect => member is not (Member.Horizon or Member.Shift)
                    ? effect[member]
                : double.TryParse(effect[member], System.Globalization.CultureInfo.InvariantCulture, out var number)
                    ? number
                : double.NaN);
        (string, Func<Effect, double> Value)[] numbers =
        [
            ("band.low", effect => effect.BandLower),
            ("band.high", effect => effect.BandUpper),
            ("fmi", effect => effect.MissingInformation),
        ];
        foreach (
            var (name, value) in numbers.Where(column => effects.Any(effect => !double.IsNaN(column.Value(effect))))
        )
            yield return (name, effect => value(effect));
    }
}
