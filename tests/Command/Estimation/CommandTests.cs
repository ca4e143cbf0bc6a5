using System.Globalization;
using Nde.Cli;

namespace Nde.Tests.Command.Estimation;

public class CommandTests
{
    private const string Roles = "--exposure A --mediators Z --outcome Y --covariates W1,W2 --learners glm";

    private static readonly string Confounding = Repository.Reference("confounding.csv");
    private static readonly string Vaccine = Repository.Reference("vaccine.csv");

    [Theory]
    [InlineData("--exposre A", "Did you mean \"--exposure\"")]
    [InlineData("--covariates W1 W2", "\"W2\" belongs to no option")]
    [InlineData("--seed 1 --seed 2", "--seed is given 2 times")]
    [InlineData("--level 95", "--level must be a proportion")]
    [InlineData("--folds 1 --repeats 3", "--repeats needs fresh random folds")]
    [InlineData("--folds 5 --fold-column fold", "--folds cannot be combined with --fold-column")]
    [InlineData("--folds 901", "number of rows, 900")]
    [InlineData("--two-phase weighted", "needs --phase-two")]
    [InlineData("--total-effect 0.5", "is not binary")]
    [InlineData("--bootstrap 100", "--bootstrap applies to")]
    [InlineData("--estimators one-step --targeting fold-wise", "applies to the estimator tmle only")]
    [InlineData("--estimators weighting --cde 0", "--cde cannot be estimated by")]
    [InlineData("--estimators contrast-tmle --inert-mediator", "--inert-mediator cannot be estimated by")]
    [InlineData("--estimators weighting --influence unused.csv", "no influence values")]
    [InlineData("--cde 0.5", "no unexposed row has that value")]
    [InlineData("--cde high", "needs numbers")]
    public void An_option_that_cannot_apply_is_refused_by_name(string options, string message) =>
        NdeCommand.Estimate(Confounding, $"{Roles} {options}").WasRefused(message);

    [Theory]
    [InlineData("--estimators contrast-tmle", "contrast-tmle needs complete data")]
    [InlineData("--cde 100", "lies outside the values of \"Z\"")]
    public void So_is_one_that_a_case_cohort_sample_cannot_support(string options, string message) =>
        NdeCommand.Estimate(Vaccine, $"{Roles} --phase-two R {options}").WasRefused(message);

    [Theory]
    [InlineData("", "--help")]
    [InlineData("estimat data.csv --exposure A", "Did you mean \"estimate\"")]
    [InlineData("estimate --exposure A", "No data file")]
    [InlineData("sensitivity --estimate 0.5 --interval 0.9,0.2", "lower limit first")]
    [InlineData("sensitivity --estimate -0.5 --interval -0.9,0.2", "positive ratios")]
    [InlineData("sensitivity --estimate 0.5 --interval 0.2", "two limits")]
    public void A_mistyped_command_gets_a_way_out(string line, string message) =>
        NdeCommand.Run(NdeCommand.Words(line)).WasRefused(message);

    [Fact]
    public void A_continuous_mediators_controlled_effects_also_come_from_g_computation_if_a_bootstrap_is_asked_for()
    {
        var run = NdeCommand.Estimate(Vaccine, $"{Roles} --phase-two R --cde 4,5.5 --bootstrap 20 --format json");
        var rows = run
            .Json.GetProperty("estimates")
            .EnumerateArray()
            .Where(row => row.GetProperty("term").ValueEquals("cde"))
            .ToLookup(
                row => row.GetProperty("estimator").GetString(),
                row => row.GetProperty("mediator_value").GetDouble()
            );

        Assert.Equal([4, 4, 4, 5.5, 5.5, 5.5], rows["g-computation"]);
        Assert.Equal(rows["g-computation"], rows["tmle"]);
        Assert.Contains("cde-plug-in", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_categorical_mediator_is_held_at_a_label()
    {
        var labelled = File.ReadLines(Confounding)
            .Select(line => line.Split(','))
            .Select(cells =>
                string.Join(
                    ',',
                    [
                        .. cells[..3],
                        cells[3] switch
                        {
                            "0" => "low",
                            "1" => "high",
                            var name => name,
                        },
                        .. cells[4..],
                    ]
                )
            );
        var run = NdeCommand.RunWithInput(
            string.Join('\n', labelled),
            NdeCommand.Words($"estimate - {Roles} --cde low --format json")
        );

        Assert.Equal(
            NdeCommand.Estimate(Confounding, $"{Roles} --cde 0 --format json").Number("cde", "difference"),
            run.Number("cde", "difference"),
            1e-8
        );
    }

    [Fact]
    public void Plain_influence_values_give_back_the_standard_error()
    {
        using var scratch = new Scratch();
        var path = scratch.PathOf("influence.csv");
        var run = NdeCommand.Run([
            "estimate",
            Confounding,
            .. NdeCommand.Words($"{Roles} --plain --format json"),
            "--influence",
            path,
        ]);
        var rows = File.ReadLines(path).Select(line => line.Split(',')).ToList();
        var column = Array.IndexOf(rows[0], "tmle.nde.difference");
        var squares = rows.Skip(1).Sum(row => Math.Pow(double.Parse(row[column], CultureInfo.InvariantCulture), 2));

        Assert.Equal(["line", "2", "901"], [rows[0][0], rows[1][0], rows[^1][0]]);
        Assert.Equal(run.Number("nde", "difference", "std_error"), Math.Sqrt(squares / 900 / 899), 1e-12);
    }

    [Fact]
    public void The_same_seed_gives_the_same_bytes_at_any_thread_count()
    {
        string Output(string options) =>
            NdeCommand
                .Estimate(
                    Vaccine,
                    $"--exposure A --mediators Z --outcome Y --covariates W1,W2,W3 --phase-two R --format json {options}"
                )
                .Succeeded()
                .Output;

        Assert.Equal(Output("--threads 1"), Output("--threads 4"));
        Assert.NotEqual(Output("--threads 1"), Output("--threads 1 --seed 2"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Progress_shows_on_a_terminal_only(bool isTerminal)
    {
        using var error = new StringWriter();
        using (
            var bar = new ProgressBar(new(() => Stream.Null, TextWriter.Null, error, isTerminal), "Fitting")
            {
                NextDraw = TimeSpan.Zero,
            }
        )
            bar.Report(0.5);

        Assert.Equal(isTerminal, error.ToString().Contains("50%", StringComparison.Ordinal));
        Assert.EndsWith(
            "25%, about 30 s left",
            ProgressBar.Line("Fitting", 0.25, TimeSpan.FromSeconds(10)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_interrupt_ends_the_run_with_status_130_and_no_result()
    {
        using var output = new StringWriter();
        string[] args = ["estimate", Confounding, .. NdeCommand.Words(Roles)];

        Assert.Equal(
            130,
            CommandLine.Run(
                args,
                new(() => Stream.Null, output, TextWriter.Null, false),
                new CancellationToken(canceled: true)
            )
        );
        Assert.Empty(output.ToString());
    }
}
