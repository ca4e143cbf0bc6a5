using System.Text.Json;
using System.Xml.Linq;

namespace Nde.Tests.Command.Studies;

public sealed class StudyCommandTests : StudyFixture
{
    private const string Quick = "--replicates 3 --folds 2 --repeats 1 --format json";

    [Fact]
    public void A_cell_gives_the_same_results_alone_as_in_a_grid()
    {
        var grid = Results($"confounding --n 100,200 --gamma 0,3 --learners glm {Quick}");
        var alone = Results($"confounding --n 200 --gamma 3 --estimators tmle --learners glm {Quick}");

        Assert.Equal(grid[^1].GetRawText(), Assert.Single(alone).GetRawText());
    }

    [Fact]
    public void Analysis_options_do_not_change_the_samples()
    {
        // The plug-in uses neither the corrections nor the exposure's learner, so only other data could move it.
        const string plugIn =
            "wrong-outcome --n 100 --replicates 3 --estimators g-computation --format json --bootstrap";
        double Bias(string options) => Results($"{plugIn} {options}")[0].GetProperty("bias").GetDouble();

        Assert.Equal(Bias("20"), Bias("30 --plain --learners-exposure mean --level 0.9 --terms nde,nie"));
        Assert.NotEqual(Bias("20"), Bias("20 --seed 2"));
    }

    [Fact]
    public void Naming_the_learners_replaces_the_designs_own_for_every_fit()
    {
        JsonElement Options(string more) =>
            Study($"confounding --n 100 --gamma 0 {Quick} {more}").Json.GetProperty("options");

        Assert.Equal("hal", Options("").GetProperty("learners-mediated").GetString());
        Assert.False(Options("--learners glm").TryGetProperty("learners-mediated", out _));
    }

    [Fact]
    public void Failed_replicates_are_counted_and_explained()
    {
        var run = Study(
            "vaccine-rare --n 30 --eta 1 --two-phase efficient --estimators tmle --learners glm --replicates 20 --folds 2 --repeats 1 --format json"
        );
        var row = run.Json.GetProperty("results")[0];
        var reasons = row.GetProperty("failures").EnumerateArray().ToList();

        Assert.InRange(row.GetProperty("failed").GetInt32(), 1, 19);
        Assert.Equal(
            row.GetProperty("failed").GetInt32(),
            reasons.Sum(reason => reason.GetProperty("count").GetInt32())
        );
        Assert.Contains("no events", row.GetProperty("failures").GetRawText(), StringComparison.Ordinal);
        Assert.Contains("failed-replicates", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_target_gets_a_figure_that_names_its_panels_and_lines()
    {
        Study($"confounding --n 200,300 --gamma 0,3 --learners glm --cde 1 --terms mean_10 {Quick} --out", Place("out"))
            .Succeeded();

        foreach (var name in (string[])["figure-mean_10.svg", "figure-cde-1.svg"])
        {
            var texts = XDocument
                .Load(Place("out", name))
                .Descendants()
                .Where(e => e.Name.LocalName == "text")
                .Select(e => e.Value);
            Assert.Superset(
                new HashSet<string> { "gamma = 3, interaction = 0", "coverage", "tmle", "one-step", "300" },
                texts.ToHashSet()
            );
        }
    }

    [Theory]
    [InlineData("", "No design is named")]
    [InlineData("vacine", "vaccine")]
    [InlineData("vaccine --gamma 1", "--gamma does not apply")]
    [InlineData("confounding --eta 0.5", "--eta does not apply")]
    [InlineData("confounding --two-phase weighted", "--two-phase does not apply")]
    [InlineData("vaccine --censoring ignore", "--censoring does not apply")]
    [InlineData("nonlinear --missing-outcomes", "--missing-outcomes does not apply")]
    [InlineData("vaccine --eta 0", "--eta must be between")]
    [InlineData("vaccine --eta NaN", "--eta needs a number")]
    [InlineData("vaccine --n 10", "--n must be between 20")]
    [InlineData("vaccine --n 1000,", "--n needs a whole number")]
    [InlineData("vaccine --replicates 1", "--replicates must be between")]
    [InlineData("vaccine --replicates 1000000", "more than")]
    [InlineData("vaccine --learners forrest", "forest")]
    [InlineData("vaccine --folds 1 --repeats 3", "--repeats needs fresh random folds")]
    [InlineData("vaccine --bootstrap 50", "--bootstrap applies to")]
    [InlineData("vaccine --cde 5 --estimators weighting", "only the natural effects")]
    [InlineData("vaccine --estimators contrast-tmle", "only nde, as a difference")]
    [InlineData("vaccine --estimators contrast-tmle --scale difference", "needs complete data")]
    [InlineData("vaccine --terms proportion_mediated --scale efficacy", "has no scale")]
    [InlineData("confounding --scale ratio", "needs a binary outcome")]
    [InlineData("confounding --terms mean_10 --scale difference", "--scale does not apply")]
    [InlineData("confounding --cde 0.5", "must be 0 or 1")]
    [InlineData("confounding --format xml", "--format")]
    [InlineData("confounding --threads 0", "--threads")]
    [InlineData("confounding --shard 1/2", "needs --out")]
    [InlineData("confounding --shard 0/2 --out unused", "I from 1 to N")]
    [InlineData("confounding --shard 1/2 --out unused --format csv", "prints no results")]
    [InlineData("confounding --slurm", "needs --out")]
    [InlineData("confounding --slurm --shard 1/2 --out unused", "--shards N")]
    [InlineData("confounding --time 10", "only with --slurm")]
    [InlineData("merge", "nde study merge --help")]
    [InlineData("merge absent", "no folder or file")]
    [InlineData("--format csv merge absent", "Nothing goes between")]
    public void A_mistake_is_refused_before_any_work(string options, string message) =>
        Study(options).WasRefused(message);

    private static JsonElement[] Results(string options) =>
        [.. Study(options).Json.GetProperty("results").EnumerateArray()];
}
