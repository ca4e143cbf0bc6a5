using Nde.Input;
using Nde.Plans;
using Nde.Support;

namespace Nde.Coding;

/// <summary>The outcome as numbers.</summary>
/// <param name="Values">For every row of the table; NaN where it is missing or was not observed.</param>
/// <param name="Event">The label that became 1. Null for a continuous outcome.</param>
internal sealed record EventCoding(double[] Values, string? Event)
{
    private const int MostLevels = 10;

    public static EventCoding Of(Ledger ledger, ColumnRoles roles, int[] observedRows)
    {
        var column = ledger.Table[roles.Outcome!];
        var levels = Levels.AtMost(column, observedRows, MostLevels);
        if (levels is null || (roles.Event is null && !levels.NeedNoNames))
            return Continuous(ledger, roles, observedRows, levels);
        if (levels.Count == 0)
            throw new InputException($"Column \"{column.Name}\" has no values in the rows used. Check --outcome.");

        ledger.Using(levels);
        var eventLevel =
            roles.Event is null ? levels.Find(true)
            : levels.Count > 1 ? levels.Require("--event", roles.Event)
            : levels.Find(roles.Event);
        if (eventLevel < 0)
            throw new InputException(
                $"Column \"{column.Name}\" has no events: it is constant, with {levels}, so there is no effect to estimate. Check --outcome and --event, and that no value is written as an empty cell."
            );
        var label = levels.Labels[eventLevel];
        if (levels.Count > 2)
            ledger.Warnings.Add(new("several-non-events", OtherValues(levels, label, roles)));
        var values = Rows.Filled(ledger.Table.RowCount, double.NaN);
        foreach (var row in observedRows)
        {
            if (levels.At(row) is >= 0 and var level)
                values[row] = level == eventLevel ? 1 : 0;
        }
        return new(values, label);
    }

    private static string OtherValues(Levels levels, string label, ColumnRoles roles)
    {
        var treatment = roles.Time is null
            ? "count as no event."
            : "are censored at their time, as if the event could still follow. If one is a competing event, such as death, the risks are overstated.";
        return $"Column \"{levels.Column.Name}\" has {levels}, and all but {CellText.Quote(label)} {treatment} If one means unknown, name it with --na.";
    }

    private static EventCoding Continuous(Ledger ledger, ColumnRoles roles, int[] rows, Levels? levels)
    {
        var column = ledger.Table[roles.Outcome!];
        if (roles.Event is not null)
            throw InputException.Of(
                $"--event is for an outcome of a few values, but column \"{column.Name}\" has more than {MostLevels}. Leave out --event, or check --outcome."
            );
        if (levels is { Count: 1 })
            throw new InputException(
                $"Column \"{column.Name}\" is constant, with {levels}, so there is no effect to estimate. Check --outcome."
            );
        if (levels is { Count: 2 })
            throw new InputException($"Column \"{column.Name}\" has {levels}. Say which is the event with --event.");
        if (roles.Categorical.Contains(column.Name))
            throw new InputException(
                $"--categorical names the outcome \"{column.Name}\". Say which category is the event with --event."
            );
        if (levels is not null && !Array.Exists(rows, column.IsNumber))
            throw new InputException(
                $"{ledger.CiteRarest(levels, rows)}, one of {levels}. Say which is the event with --event."
            );

        var values = Quantities.Require(ledger, column, rows);
        if (levels is not null)
            PointOutCodes(ledger, roles, rows, levels);
        return new(values, null);
    }

    private static void PointOutCodes(Ledger ledger, ColumnRoles roles, int[] rows, Levels levels)
    {
        var codes = MissingCodeSuspicion.Suspects(levels.Column, rows);
        var hidesAnEvent = levels.Count - codes.Count == 2;
        var advice = hidesAnEvent
            ? $"If {string.Join(" and ", codes.Select(CellText.Of))} {(codes.Count == 1 ? "means" : "mean")} unknown, give {MissingCodeSuspicion.Option(codes)}. Name the event with --event, unless the rest are 0 and 1."
            : "If they are codes, name the event with --event, and an unknown outcome with --na.";
        var looksCoded = hidesAnEvent || (levels.Count == 3 && levels.Find("1") >= 0);

        // These designs need an event. Their own refusal would come later, and would not name the cell at fault.
        var needsEvent =
            roles.Time is not null ? "--time"
            : roles is { PhaseTwo: not null, SamplingProbability: null, SamplingWeight: null, SamplingStrata: [] }
            && looksCoded
                ? "--phase-two without --sampling-strata"
            : null;
        if (needsEvent is not null)
        {
            var cell = hidesAnEvent
                ? ledger.Cite(levels.Column, rows.First(row => codes.Contains(levels.Column.Numbers[row])))
                : ledger.CiteRarest(levels, rows);
            throw new InputException($"{cell}, one of {levels}, but {needsEvent} needs an outcome of two. {advice}");
        }
        if (looksCoded)
            ledger.Warnings.Add(
                new(
                    "outcome-few-values",
                    $"Column \"{levels.Column.Name}\" has only {levels}, and was analysed as continuous. {advice}"
                )
            );
    }
}
