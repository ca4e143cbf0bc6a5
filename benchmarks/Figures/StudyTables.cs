namespace Nde.Benchmarks.Figures;

/// <summary>The layouts of the manual's tables of simulation results. Each run has a label and the arguments of <c>nde study</c>.</summary>
internal static class StudyTables
{
    private const string Page = "docs/accuracy.md";

    /// <summary>One line for each run, with the coverage of the three main effects.</summary>
    public static Figure MainEffects(string name, string shared, params (string Label, string Arguments)[] runs) =>
        new(name, Page, [.. runs.Select(run => Command(run.Arguments, shared))], outputs =>
            [
                "| design | rows | samples | direct | indirect | total | largest bias |",
                "|---|--:|--:|--:|--:|--:|--:|",
                .. from run in runs.Zip(outputs.Select(StudyRow.All))
                let rows = run.Second
                select Line([
                    run.First.Label,
                    rows[0].Shown("n", "N0"),
                    rows[0].Shown("replicates", "N0"),
                    .. ((string[])["nde", "nie", "total"]).Select(term =>
                        rows.Single(row => row["term"] == term).Shown("coverage")
                    ),
                    StudyRow.Shown(rows.Max(row => Math.Abs(row.Number("bias")) / row.Deviation), "F2"),
                ]),
            ]
        );

    /// <summary>One line for each run, with and without <c>--plain</c>.</summary>
    public static Figure BesidePlain(string name, string shared, params (string Label, string Arguments)[] runs) =>
        new(
            name,
            Page,
            [
                .. from run in runs
                from formulas in (string[])["", " --plain"]
                select Command(run.Arguments + formulas, shared),
            ],
            outputs =>
                [
                    "| design | rows | coverage | coverage under `--plain` | error, as a share of `--plain`'s |",
                    "|---|--:|--:|--:|--:|",
                    .. runs.Zip(outputs.Select(output => StudyRow.All(output).Single()).Chunk(2), (run, pair) =>
                        Line(
                            run.Label,
                            pair[0].Shown("n", "N0"),
                            pair[0].Shown("coverage"),
                            pair[1].Shown("coverage"),
                            StudyRow.Shown(pair[0].Number("rmse") / pair[1].Number("rmse"), "F2")
                        )
                    ),
                ]
        );

    /// <summary>One line for each term that a run scores.</summary>
    public static Figure EachTerm(string name, string shared, params (string Label, string Arguments)[] runs) =>
        new(name, Page, [.. runs.Select(run => Command(run.Arguments, shared))], outputs =>
            [
                "| analysis | rows | samples | term | true value | bias | standard deviation | coverage |",
                "|---|--:|--:|---|--:|--:|--:|--:|",
                .. from run in runs.Zip(outputs.Select(StudyRow.All))
                from each in run.Second.DistinctBy(row => (row["term"], row["mediator_value"])).Index()
                let row = each.Item
                let format = row.Deviation < 0.01 ? "F4" : "F3"
                select Line(
                    each.Index == 0 ? run.First.Label : "",
                    each.Index == 0 ? row.Shown("n", "N0") : "",
                    each.Index == 0 ? row.Shown("replicates", "N0") : "",
                    $"`{row["term"]}`{(row["mediator_value"].Length > 0 ? $" at {row["mediator_value"]}" : "")}",
                    row.Shown("truth", format),
                    row.Shown("bias", format),
                    StudyRow.Shown(row.Deviation, format),
                    row.Shown("coverage")
                ),
            ]
        );

    private static string Command(string arguments, string shared) => $"./nde study {arguments} {shared} --format csv";

    private static string Line(params string[] cells) => $"| {string.Join(" | ", cells)} |";
}
