using System.CommandLine;
using Nde.Output;

namespace Nde.Cli;

/// <summary><c>nde sensitivity</c>.</summary>
internal static class SensitivityCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> estimate = new("--estimate")
        {
            HelpName = "RATIO",
            Description = "The direct effect's risk ratio.",
            Required = true,
        };
        Option<string> interval = new("--interval")
        {
            HelpName = "LOW,HIGH",
            Description = "Its confidence interval.",
            Required = true,
        };
        Option<string> total = new("--total-effect")
        {
            HelpName = "RR",
            Description = "A total ratio, taken as known, to test it against.",
        };
        Option<string> level = new("--level")
        {
            HelpName = "0.95",
            Description = "The level of the interval, and of the one-sided test.",
        };
        Option<string> format = new("--format") { HelpName = "table|json", Description = "How to print the result." };
        var command = new Command(
            "sensitivity",
            "Run the sensitivity analyses that need only a published ratio and interval."
        )
        {
            estimate,
            interval,
            total,
            level,
            format,
        };
        command.SetAction(parsed =>
        {
            double? Value(Option<string> option) => parsed.GetValue(option) is { } text ? Number(option, text) : null;
            if (parsed.GetRequiredValue(interval).Split(',') is not [var lower, var upper])
                throw new InputException(
                    $"--interval needs two limits with a comma between them, such as 0.186,1.743, not \"{parsed.GetValue(interval)}\"."
                );
            var ratio = RatioSensitivity.Of(
                Value(estimate)!.Value,
                Number(interval, lower),
                Number(interval, upper),
                Value(level) ?? AnalysisSettings.Default.Level
            );
            var test = Value(total) is { } known ? ratio.Against(known) : null;
            var asJson = Choice.Among(format.Name, parsed.GetValue(format) ?? "table", "table", "json") == 1;
            terminal.Out.Write(asJson ? SensitivityJson.Of(ratio, test) : SensitivityTable.Of(ratio, test));
            terminal.Out.Flush();
            terminal.Tell("warning", ratio.Warnings);
        });
        return command;
    }

    private static double Number(Option option, string text) => Plans.PlanOption.ParseNumber(option.Name, text);
}
