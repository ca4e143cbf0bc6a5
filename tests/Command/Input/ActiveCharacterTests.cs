using static Nde.Tests.Command.Input.Grid;

namespace Nde.Tests.Command.Input;

/// <summary>Characters in names and labels that a terminal or an editor would act on.</summary>
public sealed class ActiveCharacterTests
{
    public static TheoryData<int> Characters =>
        [0x1B, 0x07, 0x7F, 0x85, 0x9B, 0x061C, 0x200F, 0x2028, 0x2029, 0x202E, 0x2067];

    [Theory]
    [MemberData(nameof(Characters))]
    public void They_reach_neither_stream(int code)
    {
        var (letter, name) = ((char)code, $"mar{(char)code}ker");
        var grid = Trial
            .Recoded("arm", $"pla{letter}cebo", "drug")
            .With("marker", i => i == 7 ? $"o{letter}dd" : $"le{letter}vel {(char)('a' + i % 3)}")
            .Renamed("marker", name);
        CommandRun Run(string options) =>
            NdeCommand.RunWithInput(
                grid.Csv(),
                [
                    .. NdeCommand.Words($"estimate - --exposure arm --outcome ill --learners glm --folds 1 {options}"),
                    "--mediators",
                    name,
                ]
            );

        CommandRun[] runs =
        [
            Run("--exposed drug").Succeeded(),
            Run("--exposed drug --format json").Succeeded(),
            Run("--exposed drug --each-mediator").Succeeded(),
            Run("--exposed drug --each-mediator --format csv").Succeeded(),
            Run(""),
            Run("--covariates makrer"),
        ];
        Assert.All(runs, run => Assert.Matches("mar|pla", run.Output + run.Error));
        Assert.All(runs, run => Assert.DoesNotContain(letter, run.Output + run.Error));
    }

    [Fact]
    public void A_line_break_in_a_name_starts_no_line_of_a_message() =>
        NdeCommand
            .RunWithInput(
                Trial.WithCell("age", 1, "old").Renamed("age", "age\nyears").Csv(),
                [
                    .. NdeCommand.Words("estimate - --exposure arm --mediators marker --outcome ill --covariates"),
                    "age years",
                ]
            )
            .WasRefused("Column \"age years\" has \"old\"");

    [Theory]
    [MemberData(nameof(Characters))]
    public void A_stored_plan_has_them_escaped_and_opens(int code)
    {
        using var scratch = new Scratch();
        var name = $"a{(char)code}ge";
        var path = scratch.Write("trial.csv", Trial.Renamed("age", name).Csv());
        var first = NdeCommand.Run([
            "estimate",
            path,
            .. NdeCommand.Words(Roles.Replace("age,", "") + Quick),
            "--covariates",
            name,
        ]);
        var plan = first.Json.GetProperty("plan").GetString()!;

        Assert.DoesNotContain((char)code, plan);
        NdeCommand.Run("estimate", "--plan", scratch.Write("plan.toml", plan), "--format", "json").Matches(first);
    }

    [Fact]
    public void A_plan_that_was_stored_with_a_bare_line_separator_opens()
    {
        using var scratch = new Scratch();
        var plan =
            "version = 1\r\nexposure = 'vaccine'\rmediators = 'binding'\noutcome = 'infected'\nphase-two = 'sampled'\ncovariates = \"b\u2028mi\"";
        var run = NdeCommand.Run([
            "estimate",
            Repository.Reference("awkward/u2028.csv"),
            "--plan",
            scratch.Write("plan.toml", plan),
            .. NdeCommand.Words(Quick),
        ]);
        Assert.Contains(
            "covariates = [\"b\\u2028mi\"]",
            run.Json.GetProperty("plan").GetString(),
            StringComparison.Ordinal
        );
    }
}
