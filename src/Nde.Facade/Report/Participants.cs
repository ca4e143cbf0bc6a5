using Nde.Output;

namespace Nde.Report;

/// <summary>The flow of rows from the file to the analysis, and what each arm was like.</summary>
internal static class Participants
{
    public static void Add(HtmlPage page, MediationResult result, IEnumerable<TableEntry> characteristics)
    {
        Flow(page, result);
        var (sample, roles) = (result.Protocol.Sample, result.Data.Roles);
        string?[] notes =
        [
            "Mean (standard deviation), or the share of the arm; a category's first level is left out. The difference is in pooled standard deviations.",
            roles.Weights is null ? null : $"All are weighted by {roles.Weights}.",
            roles.Log10.Count == 0
                ? null
                : $"For {Support.Spelling.List(roles.Log10)}, the figures are logarithms to base 10.",
            !ReferenceEquals(sample, result.Protocol.Cohort)
                ? "All come from phase two, weighted to stand for the cohort."
            : sample.IsTwoPhase || sample is { HasCensoring: true, UsesHazards: false }
                ? $"Mediators come from the rows that have {(sample.UsesHazards ? "them" : "both them and an outcome")}, weighted to stand for the cohort."
            : null,
        ];
        page.Table(1, ["Characteristic", Wording.Arm(result, 1), Wording.Arm(result, 0), "Difference"], characteristics)
            .Note(string.Join(' ', notes.OfType<string>()));
        if (result.Data.Gaps.Count > 0)
            page.Add($"<h3>What was missing</h3>")
                .Table(
                    2,
                    ["Column", "What was done", "Rows", "Share"],
                    result.Data.Gaps.Select(gap => new TableEntry(
                        gap.Column,
                        "",
                        [
                            [
                                gap.Treatment,
                                Numbers.Count(gap.Rows.Length),
                                Numbers.Percent((double)gap.Rows.Length / result.Data.RowsRead),
                            ],
                        ]
                    ))
                );
    }

    public static IEnumerable<TableEntry> Characteristics(MediationResult result)
    {
        foreach (
            var (balance, column) in result.Diagnostics.Balance.Zip(
                result.Protocol.Sample.Covariates.Columns.Concat(result.Protocol.Sample.Mediators.Columns)
            )
        )
        {
            var isShare = Array.TrueForAll(column.Raw, value => value is 0 or 1 or double.NaN);
            string Summary(double mean, double spread) =>
                isShare ? Numbers.Percent(mean) : Numbers.MeanAndSpread(mean, spread);
            yield return new(
                balance.Column,
                balance.IsMediator ? "mediator" : "",
                [
                    [
                        Summary(balance.ExposedMean, balance.ExposedSpread),
                        Summary(balance.UnexposedMean, balance.UnexposedSpread),
                        Numbers.Standardised(balance.Before),
                    ],
                ]
            );
        }
    }

    public static void Flow(HtmlPage page, MediationResult result)
    {
        var (data, cohort) = (result.Data, result.Protocol.Cohort);
        var allAnalysed = data.Exclusions.Count == 0 ? ", none left out" : "";
        page.Add(
            $"<div class=\"flow\"><div class=\"all\"><b>{Numbers.Count(data.RowsRead)}</b> rows read{allAnalysed}</div>"
        );
        foreach (var exclusion in data.Exclusions)
            page.Add(
                $"<div class=\"all left-out\"><b>{Numbers.Count(exclusion.Rows)}</b> left out, because {exclusion.Reason}</div>"
            );
        if (data.Exclusions.Count > 0 || data.Roles.Cluster is not null)
        {
            var clusters = data.Roles.Cluster is { } cluster
                ? $", in {Numbers.Count(cohort.ClusterCount)} clusters of {cluster} ({Numbers.Count(result.Diagnostics.Exposed.Clusters)} with exposed rows, {Numbers.Count(result.Diagnostics.Unexposed.Clusters)} with unexposed)"
                : "";
            page.Add($"<div class=\"all\"><b>{Numbers.Count(cohort.RowCount)}</b> in the cohort{clusters}</div>");
        }

        void Stage(Func<int, string> what, Func<ArmDiagnostics, (int Rows, int Events)> count)
        {
            foreach (var arm in (int[])[1, 0])
            {
                var (rows, events) = count(result.Diagnostics.Arm(arm));
                var eventCount =
                    !cohort.HasBinaryOutcome ? ""
                    : events == 1 ? "1 event"
                    : $"{Numbers.Count(events)} events";
                page.Add($"<div><b>{Numbers.Count(rows)}</b> {what(arm)}<br>{eventCount}</div>");
            }
        }
        Stage(arm => $"with {Wording.Arm(result, arm)}", arm => (arm.Rows, arm.Events));
        if (cohort is { HasCensoring: true, UsesHazards: false })
            Stage(_ => "with a known outcome", arm => (arm.Rows - arm.Censored, arm.Events));
        if (data.Roles.PhaseTwo is not null)
            Stage(_ => "of them in phase two", arm => (arm.PhaseTwoRows, arm.PhaseTwoEvents));
        page.Add($"</div>");
    }
}
