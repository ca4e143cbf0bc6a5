using System.Globalization;
using System.Text.Json;
using static Nde.Tests.Command.Estimation.ResultRows;

namespace Nde.Tests.Command.Estimation;

/// <summary>The options for follow-up, trials, further questions and gaps, from file to output.</summary>
public class FurtherOptionTests
{
    private const string Competing = "competing --n 1500 --eta 0.5";
    private const string Followed = "--mediators Z --covariates W1,W2 --phase-two R --time time --competing 2";
    private const string Trial = "trial --n 4000 --risk 0.2 --subcohort 500";
    private const string Marked = "--mediators Z --covariates W1,W2 --phase-two R --unexposed-mediator 0";

    /// <summary>A design, and options that between them use everything.</summary>
    public static TheoryData<string, string> Analyses =>
        new()
        {
            { Competing, $"{Followed} --horizon 0.5,1 --by W1 --scales odds-ratio,efficacy" },
            {
                Competing,
                $"{Followed} --horizon 1 --threshold 0,0.5 --shift-mediator -0.3,0.3 --cde 0,0.5 --inert-mediator --two-phase weighted"
            },
            { Competing, $"{Followed} --horizon 0.5,1 --estimators g-computation,weighting --bootstrap 20" },
            {
                "delayed-entry --n 1500 --eta 0.5",
                "--mediators Z --intermediates W2 --covariates W1 --phase-two R --time time --entry entry --horizon 1"
            },
            { Trial, $"{Marked} --randomised --curve --threshold 0.5,1,1.5 --shift-mediator -0.3,0.3 --by W1" },
            {
                "intermediates --n 500",
                "--mediators Z --intermediates L1,L2 --covariates W1,W2 --estimators tmle,one-step,g-computation,weighting --bootstrap 20"
            },
            { "paths --n 500", "--mediators Z1,Z2 --covariates W1,W2 --paths" },
            {
                "dose --n 500",
                "--mediators Z --covariates W1,W2 --shift-exposure -0.5,0,0.5 --estimators tmle,weighting --bootstrap 20"
            },
            { "dose --n 500", "--mediators Z,W2 --covariates W1 --shift-exposure 0.5 --each-mediator" },
            {
                "survey --n 600",
                "--mediators Z --covariates W2 --by W1 --weights weight --cluster cluster --strata stratum"
            },
            { "gaps --n 400 --gaps both", "--mediators Z --covariates W1,W2 --missing impute --imputations 3 --curve" },
            { "gaps --n 400 --gaps mediator", "--mediators Z --covariates W1,W2 --sampling-model" },
        };

    [Theory]
    [MemberData(nameof(Analyses))]
    public void A_result_has_every_number_and_its_plan_repeats_it(string design, string options)
    {
        using var folder = new Scratch();
        var data = folder.Write("data.csv", NdeCommand.Run(NdeCommand.Words($"simulate {design}")).Succeeded().Output);
        var run = NdeCommand.Estimate(
            data,
            $"--exposure A --outcome Y --learners glm --folds 2 --repeats 1 {options} --format json"
        );

        Assert.DoesNotContain("no-value", run.WarningCodes);
        Assert.All(run.Json.GetProperty("estimates").EnumerateArray(), row =>
            Assert.Equal(JsonValueKind.Number, row.GetProperty("estimate").ValueKind)
        );
        Assert.Equal(
            run.Output,
            NdeCommand
                .Run(
                    "estimate",
                    "--plan",
                    folder.Write("plan.toml", run.Json.GetProperty("plan").GetString()!),
                    "--format",
                    "json"
                )
                .Output
        );
        NdeCommand.Run("verify", folder.Write("result.json", run.Output)).Succeeded();
    }

    [Theory]
    [InlineData(
        Competing,
        "--mediators Z --event 1 --time time --horizon 1 --phase-two R --competing 1",
        "--competing names \"1\", which is the event"
    )]
    [InlineData(Competing, "--mediators Z --phase-two R --competing 2", "--competing needs --time")]
    [InlineData(Competing, $"{Followed} --horizon 1,9", "Choose a --horizon of at most 1.5")]
    [InlineData(Competing, $"{Followed} --horizon 0.000001,1", "no events by the --horizon")]
    [InlineData(Competing, $"{Followed} --horizon 1 --entry p", "Entry must come before the end of follow-up")]
    [InlineData(Competing, $"{Followed} --horizon 1 --estimators contrast-tmle", "contrast-tmle needs complete data")]
    [InlineData(Trial, "--mediators Z --phase-two R", "give it to --unexposed-mediator")]
    [InlineData(Trial, "--mediators Z", "give that to --unexposed-mediator")]
    [InlineData(Trial, $"{Marked} --inert-mediator", "--unexposed-mediator cannot be combined with --inert-mediator")]
    [InlineData(Trial, $"{Marked} --threshold 9", "only 0 exposed rows")]
    [InlineData(Trial, $"{Marked} --shift-mediator 100", "Choose a smaller shift")]
    [InlineData(Trial, $"{Marked} --log10 Z", "has no logarithm")]
    [InlineData("dose --n 200", "--mediators Z", "--shift-exposure")]
    [InlineData(
        "dose --n 200",
        "--mediators Z --shift-exposure 1 --cde 0",
        "--shift-exposure cannot be combined with --cde"
    )]
    [InlineData("dose --n 200", "--mediators Z --shift-exposure 1 --time W1 --horizon 1", "--time")]
    [InlineData("paths --n 200", "--mediators Z1 --shift-exposure 1", "no more than two values")]
    [InlineData("paths --n 200", "--mediators Z1,Z2 --paths --each-mediator", "--paths needs the mediators together")]
    [InlineData(
        "paths --n 200",
        "--mediators Z1 --intermediates Z2 --paths",
        "--intermediates cannot be combined with --paths"
    )]
    [InlineData("paths --n 200", "--mediators Z1 --by W1", "group its values")]
    [InlineData("paths --n 200", "--mediators Z1 --by A", "two roles")]
    [InlineData("paths --n 200", "--mediators Z1 --scales odds-ratio", "needs an outcome that is an event")]
    [InlineData("paths --n 200", "--mediators Z1 --scales ratio", "has values below 0")]
    [InlineData("survey --n 300", "--mediators Z --strata W2", "Every stratum holds a single cluster")]
    [InlineData("gaps --n 200 --gaps both", "--mediators Z --covariates W2", "lack just \"Z\" + \"W2\"")]
    [InlineData("gaps --n 200 --gaps mediator", "--mediators Z", "with --sampling-model")]
    [InlineData("gaps --n 200", "--mediators Z --imputations 5", "--imputations needs --missing impute")]
    public void What_cannot_be_done_is_refused_by_name(string design, string options, string message) =>
        Simulated(design, options).WasRefused(message);

    [Fact]
    public void New_members_come_last_and_only_when_asked_for()
    {
        string Header(string options) =>
            Simulated(Competing, $"{Followed} {options} --format csv").Succeeded().Output.Split('\n')[0];
        var rows = Simulated(Competing, $"{Followed} --horizon 0.5,1 --by W1")
            .Rows("nde", "ratio")
            .Select(row => $"{row.GetProperty("horizon")} {row.GetProperty("group").GetRawText()}");

        Assert.Equal($"{Header("--horizon 1")},horizon,group", Header("--horizon 0.5,1 --by W1"));
        Assert.Equal(["1 null", "1 \"0\"", "1 \"1\"", "0.5 null", "0.5 \"0\"", "0.5 \"1\""], rows);
    }

    [Fact]
    public void The_plain_formulas_keep_the_released_numbers_where_weighting_is_sound()
    {
        var run = Simulated(
            "censored --n 2000 --eta 0.25",
            "--mediators Z --covariates W1,W2 --phase-two R --sampling-probability p --time time --horizon 1 --plain"
        );

        // As commit 7a5bc38 gave it.
        Assert.Equal(-0.0319704396226094, run.Number("nde", "difference"), 1e-9);
    }

    [Fact]
    public void Logarithms_keep_the_files_units_and_limits_are_read_first()
    {
        var lines = NdeCommand
            .Run(NdeCommand.Words($"simulate {Trial}"))
            .Output.TrimEnd()
            .Split('\n')
            .Select(line => line.Split(','))
            .ToList();
        string Titre(string marker) =>
            !double.TryParse(marker, CultureInfo.InvariantCulture, out var value) ? marker
            : value == 0 ? "<2"
            : Math.Pow(10, value).ToString("R", CultureInfo.InvariantCulture);
        var titres = string.Join(
            '\n',
            lines.Select(cells => string.Join(',', [.. cells[..4], Titre(cells[4]), cells[5]]))
        );

        var logged = Simulated(Trial, $"{Marked} --cde 1,2 --threshold 1");
        var raw = NdeCommand.RunWithInput(
            titres,
            NdeCommand.Words(
                "estimate - --exposure A --outcome Y --learners glm --folds 2 --repeats 1 --mediators Z --covariates W1,W2 --phase-two R --unexposed-mediator <2 --assay-limits --log10 Z --cde 10,100 --threshold 10 --format json"
            )
        );

        Assert.Equal([10, 100], raw.Rows("controlled_mean_1", "mean").Select(row => row.Number("mediator_value")));
        Assert.All((string[])["mean_10", "controlled_mean_1", "threshold_mean"], term =>
            Assert.Equal(logged.Number(term, "mean"), raw.Number(term, "mean"), 1e-6)
        );
    }

    [Fact]
    public void The_placebo_arms_declared_zeros_do_not_make_a_marker_skewed() =>
        Assert.DoesNotContain("skewed-column", Simulated(Trial, Marked).WarningCodes);

    [Fact]
    public void A_value_that_no_vaccinee_has_leaves_the_direct_effect_without_one()
    {
        var run = Simulated(Trial, "--mediators Z --phase-two R --unexposed-mediator -1");

        Assert.Equal(JsonValueKind.Null, run.Rows("nde", "ratio").Single().GetProperty("estimate").ValueKind);
        Assert.InRange(run.Number("total", "ratio"), 0.2, 0.4);
        Assert.Contains(
            "None of the",
            run.Json.GetProperty("warnings")[0].GetProperty("message").GetString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_subgroup_that_is_too_small_is_named_and_keeps_its_rows()
    {
        var run = Generated(
            "g",
            row =>
                row is 0 or 2 or 4 ? "rare"
                : row % 4 < 2 ? "a"
                : "b",
            "--outcome Y --by g"
        );

        Assert.Contains(
            "The subgroup \"rare\" has 0 exposed rows and 3 unexposed rows",
            run.Error,
            StringComparison.Ordinal
        );
        Assert.Equal(
            [JsonValueKind.Number, JsonValueKind.Number, JsonValueKind.Number, JsonValueKind.Null],
            run.Rows("nde", "difference").Select(row => row.GetProperty("estimate").ValueKind)
        );
        Assert.All(
            run.Json.GetProperty("equality_tests")
                .EnumerateArray()
                .Where(test => test.GetProperty("term").ValueEquals("nde")),
            test => Assert.Equal(1, test.Number("df"))
        );
    }

    [Fact]
    public void An_ordinal_outcome_is_its_scores_and_a_count_has_a_ratio()
    {
        string[] words = ["none", "mild", "moderate", "severe"];
        static int Grade(int row) => (row * 7 % 5 + row % 2) * 2 / 3;
        var (worded, scored) = (
            Generated(
                "g",
                row => words[Grade(row)],
                "--outcome g --outcome-order none,mild,moderate,severe --scales ratio"
            ),
            Generated("g", row => $"{Grade(row) + 1}", "--outcome g")
        );

        Assert.Equal(
            scored.Number("mean_10", "mean") / scored.Number("mean_00", "mean"),
            worded.Number("nde", "ratio"),
            1e-12
        );
        Generated("g", row => words[Grade(row)], "--outcome g --outcome-order none,mild,severe")
            .WasRefused("\"moderate\"");
        Generated("g", row => words[Grade(row)], "--outcome g").WasRefused("--outcome-order");
    }

    [Fact]
    public void Statas_mlong_style_is_the_same_as_whole_copies_in_any_order()
    {
        static string Row(int copy, int person) =>
            FormattableString.Invariant(
                $"{copy},{person},{person % 2},{(person >= 20 ? Math.Sin(person) : copy == 0 ? "" : Math.Sin(person + copy))},{Math.Sin(person) + Math.Cos(7 * person)}"
            );
        CommandRun Pooled(Func<int, int, bool> isWritten) =>
            NdeCommand.RunWithInput(
                string.Join(
                    '\n',
                    (
                        from copy in Enumerable.Range(0, 4)
                        from person in Enumerable.Range(0, 100)
                        where isWritten(copy, person)
                        orderby person * (copy + 7) % 101
                        select Row(copy, person)
                    ).Prepend("_mi_m,_mi_id,A,Z,Y")
                ),
                NdeCommand.Words(
                    "estimate - --exposure A --mediators Z --outcome Y --imputation _mi_m --learners glm --format csv"
                )
            );

        Assert.Contains(",fmi\n", Pooled((_, _) => true).Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(Pooled((_, _) => true).Output, Pooled((copy, person) => copy == 0 || person < 20).Output);
        Pooled((copy, person) => copy != 2 || person > 0).WasRefused("must hold the same people");
    }

    private static CommandRun Generated(string name, Func<int, string> cell, string options) =>
        NdeCommand.RunWithInput(
            string.Join(
                '\n',
                Enumerable
                    .Range(0, 200)
                    .Select(row =>
                        FormattableString.Invariant(
                            $"{row % 2},{Math.Sin(row)},{Math.Cos(5 * row) + row % 2},{cell(row)}"
                        )
                    )
                    .Prepend($"A,Z,Y,{name}")
            ),
            NdeCommand.Words(
                $"estimate - --exposure A --mediators Z --learners glm --folds 2 --repeats 1 {options} --format json"
            )
        );
}
