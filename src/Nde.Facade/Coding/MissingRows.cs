using Nde.Input;
using Nde.Plans;

namespace Nde.Coding;

/// <summary>Applies <c>--missing</c> to the cells that are missing by accident, and not by design.</summary>
internal static class MissingRows
{
    private const string PhaseTwoAdvice =
        "If the mediators were measured on a subsample only, say which with --phase-two";

    /// <summary>A stack of imputations may start with the incomplete data, so a refusal passes that warning on.</summary>
    public static void Apply(Ledger ledger, ColumnRoles roles, RowNeeds needs, Notice? stacked)
    {
        var gaps = Gaps(ledger, roles, needs);
        if (gaps.Count == 0)
            return;
        var mediatorGap = gaps.Find(gap => roles.Mediators.Contains(gap.Column));
        if (roles.Missing == MissingValues.Refuse)
            throw new InputException(
                $"{Refusal(ledger.Table, roles, mediatorGap ?? gaps[0], gaps)} {stacked?.Message}".TrimEnd()
            );

        var before = ledger.Kept.Length;
        var sampledLost = gaps.SelectMany(gap => gap.Rows).Distinct().Count(needs.Mediators);
        foreach (var gap in gaps)
            ledger.Exclude($"\"{gap.Column}\" is missing", row => Array.BinarySearch(gap.Rows, row) >= 0);
        if (ledger.Kept.Length == 0)
            throw new InputException(
                $"No rows are left once those with missing values are dropped: {Summary(gaps)}. Leave out the emptiest column."
            );

        ledger.Warnings.Add(
            Notice.Of(
                "rows-dropped",
                $"Missing values removed {before - ledger.Kept.Length:N0} of {before:N0} rows: {Summary(gaps)}.{LostLabel(ledger.Table, gaps)} The estimates describe the rows that remain."
            )
        );
        if (roles.PhaseTwo is null && mediatorGap is not null)
            ledger.Warnings.Add(
                new(
                    "mediator-missing",
                    $"Rows without the mediator \"{mediatorGap.Column}\" were dropped as missing by accident. {PhaseTwoAdvice}: dropping the others biases the estimates."
                )
            );
        if (roles.PhaseTwo is not null && sampledLost > 0)
            ledger.Warnings.Add(PhaseTwoLoss(roles, sampledLost));
    }

    private static List<Gap> Gaps(Ledger ledger, ColumnRoles roles, RowNeeds needs)
    {
        var gaps = new List<Gap>();
        void Seek(Func<int, bool> needed, params IEnumerable<string?> names)
        {
            foreach (var name in names)
            {
                if (name is null || gaps.Exists(gap => gap.Column == name))
                    continue;
                var column = ledger.Table[name];
                if (Array.IndexOf(column.Numbers, double.NaN) < 0)
                    continue;
                if (ledger.KeptWhere(row => column.IsMissing(row) && needed(row)) is [_, ..] rows)
                    gaps.Add(new(name, rows));
            }
        }
        Seek(_ => true, roles.Exposure, roles.PhaseTwo, roles.Observed, roles.Time);
        Seek(needs.Outcome, roles.Outcome);
        Seek(needs.Mediators, [.. roles.Mediators, roles.SamplingProbability, roles.SamplingWeight]);
        Seek(_ => true, roles.Missing == MissingValues.Indicate ? [] : roles.Covariates);
        Seek(needs.Stratum, roles.SamplingStrata);
        Seek(_ => true, roles.Weights, roles.Cluster, roles.FoldColumn);
        return gaps;
    }

    private static string Refusal(Table table, ColumnRoles roles, Gap gap, List<Gap> gaps)
    {
        var isMediator = roles.Mediators.Contains(gap.Column);
        var inPhaseTwo =
            roles.PhaseTwo is not null
            && (isMediator || gap.Column == roles.SamplingProbability || gap.Column == roles.SamplingWeight);
        var advice =
            inPhaseTwo
                ? $"Set \"{roles.PhaseTwo}\" to 0 in such rows if they were not measured, or leave them out with --missing drop."
            : isMediator ? $"{PhaseTwoAdvice}. Otherwise leave such rows out with --missing drop."
            : gap.Column == roles.Outcome && roles is { Observed: null, Time: null }
                ? "Mark the rows whose outcome is known with --observed, or leave the others out with --missing drop."
            : roles.Covariates.Contains(gap.Column)
                ? "Leave such rows out with --missing drop, or keep them with --missing indicate."
            : "Fill it in, or leave such rows out with --missing drop.";
        var others = gaps.Count > 1 ? $" Also, {Summary(gaps.Where(other => other != gap))}." : "";
        return $"Column \"{gap.Column}\" is missing in {CellText.Count(gap.Rows.Length, inPhaseTwo ? "phase-two row" : "row")}, first in {table.Place(gap.Rows[0])}.{others}{LostLabel(table, gaps)} {advice}";
    }

    // In a column of labels, NA may be North America or Namibia.
    private static string LostLabel(Table table, List<Gap> gaps) =>
        gaps.Select(gap => table[gap.Column]).FirstOrDefault(column => column.LostLabel is not null) is { } column
            ? $" In \"{column.Name}\", the text \"{column.LostLabel}\" is read as missing: if it is a label, rename it."
            : "";

    private static Notice PhaseTwoLoss(ColumnRoles roles, int lost)
    {
        var effect = roles is { SamplingProbability: null, SamplingWeight: null }
            ? "They also left the cohort, which distorts its risks if phase two favours cases."
            : "The given sampling probabilities do not allow for this, so the rest of phase two stands for too few people.";
        return new(
            "phase-two-rows-dropped",
            $"Missing values removed {CellText.Count(lost, "phase-two row")}. {effect} Where only a mediator is missing, it is better to set \"{roles.PhaseTwo}\" to 0 and use --sampling-strata."
        );
    }

    private static string Summary(IEnumerable<Gap> gaps) =>
        CellText.ListSome(
            gaps.Select(gap => $"\"{gap.Column}\" is missing in {CellText.Count(gap.Rows.Length, "row")}")
        );

    private sealed record Gap(string Column, int[] Rows);
}
