using Nde.Tests.Command.Estimation;

namespace Nde.Tests.Command.Studies;

public class PowerTests
{
    private const string Small = "--n 2000 --risk 0.3 --efficacy 0.7 --subcohort 40,400 --replicates 12";

    [Fact]
    public void It_is_a_study_of_the_trial_design_and_names_the_smallest_size()
    {
        var (power, study) = (
            Run($"power {Small} --power 0.5 --format json").Json,
            Run($"study trial {Small} --format json").Json
        );
        var indirect = power
            .GetProperty("results")
            .EnumerateArray()
            .Where(row => row.GetProperty("term").ValueEquals("nie"))
            .ToList();

        Assert.Equal(study.GetProperty("results").GetRawText(), power.GetProperty("results").GetRawText());
        Assert.Equal(
            indirect.First(row => row.Number("power") >= 0.5).Number("subcohort"),
            power.GetProperty("smallest_subcohorts")[1].Number("subcohort")
        );
        Assert.True(indirect[1].Number("width") < indirect[0].Number("width"));
    }

    [Fact]
    public void Shards_merge_to_the_same_table_with_a_plot()
    {
        using var folder = new Scratch();
        var whole = Run($"power {Small}", "--plot", folder.PathOf("whole.svg")).Succeeded().Output;
        foreach (var shard in (string[])["1/2", "2/2"])
            Run($"power {Small} --shard {shard}", "--out", folder.PathOf("parts")).Succeeded();

        Assert.Equal(whole, Run("study merge", folder.PathOf("parts")).Succeeded().Output);
        Assert.Equal(File.ReadAllText(folder.PathOf("whole.svg")), File.ReadAllText(folder.PathOf("parts/power.svg")));
    }

    [Fact]
    public void A_pilot_gives_back_the_numbers_that_made_it()
    {
        using var folder = new Scratch();
        var pilot = folder.Write(
            "pilot.csv",
            Run(
                "simulate trial --n 60000 --subcohort 6000 --risk 0.3 --efficacy 0.6 --proportion-mediated 0.5 --marker-shift 0.8"
            ).Output
        );

        var options = Run(
            "power --n 1000 --subcohort 100 --replicates 2 --exposure A --mediators Z --outcome Y --covariates W1,W2 --phase-two R --unexposed-mediator 0 --format json",
            "--pilot",
            pilot
        )
            .Json.GetProperty("options");

        foreach (
            var (option, value) in ((string, double)[])
                [("risk", 0.3), ("efficacy", 0.6), ("proportion-mediated", 0.5), ("marker-shift", 0.8)]
        )
            Assert.Equal(
                value,
                double.Parse(
                    options.GetProperty(option).GetString()!,
                    System.Globalization.CultureInfo.InvariantCulture
                ),
                0.15 * value
            );
    }

    [Theory]
    [InlineData("--efficacy 0.95 --proportion-mediated 0.9", "Raise --marker-shift")]
    [InlineData("--risk 0.1,0.2", "--risk takes one value")]
    [InlineData("--exposure A", "needs --pilot")]
    public void What_cannot_be_planned_is_refused(string options, string message) =>
        Run($"power {options}").WasRefused(message);

    private static CommandRun Run(string words, params string[] whole) =>
        NdeCommand.Run([.. NdeCommand.Words(words), .. whole]);
}
