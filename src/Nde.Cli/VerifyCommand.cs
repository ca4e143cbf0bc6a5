using System.CommandLine;
using Nde.Plans;

namespace Nde.Cli;

/// <summary><c>nde verify</c>.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        Argument<string?> result = new("RESULT.json")
        {
            Description = "What nde estimate --format json wrote, in this release or an earlier one.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<string> data = new("--data")
        {
            HelpName = "FILE",
            Description = "The data. Default: the file that the result names, beside it or in the working folder.",
        };
        Option<string> tolerance = new("--tolerance")
        {
            HelpName = "X",
            Description = "How far a number may move and still agree, in standard errors. Default: 1e-6.",
        };
        Option<string> format = new("--format") { HelpName = "table|json", Description = "How to print the findings." };
        var command = new Command("verify", "Repeat a stored result, and say what differs and why.")
        {
            result,
            data,
            tolerance,
            format,
        };
        command.SetAction(parsed =>
        {
            var asJson = Choice.Among(format.Name, parsed.GetValue(format) ?? "table", "table", "json") == 1;
            var stored = StoredResult.OfFile(
                parsed.GetValue(result)
                    ?? throw new InputException(
                        "No result is named. Type nde verify RESULT.json. See nde verify --help."
                    )
            );
            if (parsed.GetValue(data) is { } path)
                stored = stored.Data(path);
            if (parsed.GetValue(tolerance) is { } text)
                stored = stored.Tolerance(PlanOption.ParseNumber(tolerance.Name, text));

            VerificationResult check;
            using (var progress = new ProgressBar(terminal, "Repeating"))
                check = stored.Progress(progress).Cancellation(cancellation).Verify();
            terminal.Out.Write(asJson ? check.ToJson() : check.ToString());
            return check.Agrees ? ExitStatus.Done : ExitStatus.NotVerified;
        });
        return command;
    }
}
