using Nde.Plans;
using static Nde.Tests.Command.Input.Grid;

namespace Nde.Tests.Command.Input;

public sealed class PlanTests : IDisposable
{
    private const string Plan = """
        version = 1
        data = "../data/trial.csv"
        exposure = "arm"
        mediators = ["marker"]
        outcome = "ill"
        covariates = "age,region"
        phase_two = "sampled"

        """;

    private readonly Scratch _scratch = new();

    public PlanTests() => _scratch.Write("data/trial.csv", Trial.Csv());

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_plan_equals_its_options_and_its_paths_start_from_its_own_folder()
    {
        RunPlan(Plan + "influence = 'rows.csv'", Quick).Matches(Trial.Run(Roles + " --phase-two sampled"));
        Assert.True(File.Exists(_scratch.PathOf("plans/rows.csv")));
    }

    [Fact]
    public void The_plan_in_a_result_repeats_it()
    {
        var first = NdeCommand.Estimate(
            _scratch.PathOf("data/trial.csv"),
            Roles
                + " --learners glm,forest(trees=5) --learners mean --folds 2 --repeats 1 --seed -7 --trim 1e-5 --plain --format json"
        );
        var plan = _scratch.Write("data/again.toml", first.Json.GetProperty("plan").GetString()!);
        Assert.Equal(first.Output, NdeCommand.Run("estimate", "--plan", plan, "--format", "json").Output);
    }

    [Fact]
    public void Every_recorded_option_survives_being_written_and_read()
    {
        static string Example(PlanOption option) =>
            option switch
            {
                { Kind: OptionKind.Flag } => "true",
                { Kind: OptionKind.Integer } => "70",
                { Key: "level" } => "0.9",
                { Key: "horizon" or "shift-exposure" or "shift-mediator" or "threshold" } => "30,365.25",
                { Key: "scales" } => "ratio,odds-ratio",
                { Kind: OptionKind.Number } => "1.5e-7",
                { Key: "estimators" } => "one-step,tmle",
                { Key: "delimiter" } => "\t",
                { Key: "encoding" } => "latin1",
                _ when option.Key.StartsWith("learners", StringComparison.Ordinal) => "glm,forest(trees=5)",
                _ when option.Placeholder.Contains('|') => option.Placeholder.Split('|')[^1],
                _ => $"{option.Key} é\\ 😀,\"a, \"\"b\"\"\n\"",
            };
        var recorded = PlanOptions.All.Where(option => option.IsRecorded).ToList();
        var plan = recorded.Aggregate(new AnalysisPlan(), (so, option) => option.Apply(so, Example(option)));

        Assert.Equal(recorded.Count, PlanOptions.Recorded(plan).Count());
        Assert.Equal(plan, PlanFile.Read(_scratch.Write("plan.toml", PlanFile.Write(plan))));
    }

    [Theory]
    [InlineData("fodls = 2", "Did you mean \"folds\"?")]
    [InlineData("folds = 2.5", "whole number")]
    [InlineData("folds = 99999999999", "out of range")]
    [InlineData("trim = nan", "finite")]
    [InlineData("level = '0,9'", "decimal mark")]
    [InlineData("plain = 'perhaps'", "--plain")]
    [InlineData("cluster = ['a', 'b']", "single value")]
    [InlineData("phase-two = 'sampled'", "twice")]
    [InlineData("learners = ['lasos']", "Did you mean \"lasso\"?")]
    [InlineData("encoding = 'klingon'", "--encoding")]
    [InlineData("[method]", "sections")]
    [InlineData("cluster = site", "not valid TOML")]
    public void A_fault_is_reported_with_its_line(string line, string cause) =>
        RunPlan(Plan + line).WasRefused("line 8", cause);

    [Theory]
    [InlineData("", "version is missing")]
    [InlineData("version = 2\nnew-key = 1", "newer")]
    [InlineData("version = 0", "version is not known")]
    public void The_version_is_required(string version, string cause) =>
        RunPlan(Plan.Replace("version = 1", version)).WasRefused(cause);

    [Fact]
    public void Endless_nesting_is_refused() =>
        RunPlan(Plan + "na = " + new string('[', 200_000)).WasRefused("not valid TOML");

    [Fact]
    public void Repeated_lists_add_up() => Trial.Run(Roles.Replace(",", " --covariates ")).Matches(Trial.Run());

    private CommandRun RunPlan(string text, string options = "") =>
        NdeCommand.Run(["estimate", "--plan", _scratch.Write("plans/plan.toml", text), .. NdeCommand.Words(options)]);
}
