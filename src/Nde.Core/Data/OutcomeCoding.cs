using Nde.Support;

namespace Nde.Data;

/// <summary>Works out each row's outcome, and whether it is known.</summary>
internal static class OutcomeCoding
{
    public static (double[] Outcome, bool[] Known) Resolve(Observations source)
    {
        if (source is { Observed: not null, FollowUp: not null })
            throw new InputException(
                "`observed` cannot be combined with `time`, which already says whose outcome is known. Use one of them."
            );
        if (source.FollowUp is { } time)
            return EventByHorizon(source, time);

        var known = new bool[source.RowCount];
        known.AsSpan().Fill(true);
        if (source.Observed is { } observed)
            known = ColumnChecks.Indicator(source, observed);
        ColumnChecks.RequireNumbers(
            source,
            source.Outcome,
            row => known[row],
            "Mark rows of unknown outcome with `observed`."
        );
        var values = source.Outcome.Raw;
        return (source.Observed is null ? values : Rows.Map(values.Length, row => known[row] ? values[row] : 0), known);
    }

    private static (double[] Outcome, bool[] Known) EventByHorizon(Observations source, Variable time)
    {
        var horizon = source.Horizon;
        if (!(horizon > 0 && double.IsFinite(horizon)))
            throw InputException.Of($"`horizon` must be a positive time, not {horizon}.");
        ColumnChecks.Require(
            source,
            source.Outcome,
            (_, y) => y is 0 or 1,
            "With `time`, the outcome must be 1 for an event and 0 for censoring."
        );
        ColumnChecks.Require(
            source,
            time,
            (_, t) => t >= 0 && Magnitude.IsUsable(t),
            "A follow-up time must be finite and cannot be negative."
        );

        var (times, events, arms) = (time.Raw, source.Outcome.Raw, source.Exposure.Raw);
        for (var arm = 0; arm <= 1; arm++)
        {
            var last = times.Where((_, row) => arms[row] == arm).DefaultIfEmpty(horizon).Max();
            if (last < horizon)
                throw InputException.Of(
                    $"Column \"{time.Name}\" reaches only {last} among the {SampleChecks.ArmName(arm)}, so their risk by {horizon} cannot be estimated. Choose a `horizon` of at most {last}."
                );
        }

        var outcome = Rows.Map(times.Length, row => times[row] <= horizon ? events[row] : 0);
        return (outcome, [.. times.Select((t, row) => t >= horizon || events[row] == 1)]);
    }
}
