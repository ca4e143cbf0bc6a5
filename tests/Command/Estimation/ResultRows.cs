using System.Text.Json;

namespace Nde.Tests.Command.Estimation;

/// <summary>Picks rows out of a result's JSON.</summary>
internal static class ResultRows
{
    public static IEnumerable<JsonElement> Rows(this CommandRun run, string term, string scale) =>
        run
            .Json.GetProperty("estimates")
            .EnumerateArray()
            .Where(row => row.GetProperty("term").ValueEquals(term) && row.GetProperty("scale").ValueEquals(scale));

    public static double Number(this JsonElement row, string member) => row.GetProperty(member).GetDouble();

    /// <summary>Analyses a simulated data set, whose columns are A, Y, and those that the options name.</summary>
    public static CommandRun Simulated(string design, string options)
    {
        var data = NdeCommand.Run(NdeCommand.Words($"simulate {design}")).Succeeded().Output;
        var format = options.Contains("--format", StringComparison.Ordinal) ? "" : "--format json";
        return NdeCommand.RunWithInput(
            data,
            NdeCommand.Words(
                $"estimate - --exposure A --outcome Y --learners glm --folds 2 --repeats 1 {options} {format}"
            )
        );
    }
}
