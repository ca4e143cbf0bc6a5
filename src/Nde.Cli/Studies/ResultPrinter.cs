using System.CommandLine;
using Nde.Studies;

namespace Nde.Cli.Studies;

/// <summary>Prints a study's results in the format that <c>--format</c> names.</summary>
internal sealed class ResultPrinter(Terminal terminal, string? format)
{
    private static readonly Func<StudyResults, string>[] Renderers = [StudyTable.Of, StudyJson.Of, StudyCsv.Of];

    private readonly int _choice = Choice.Among("--format", format ?? "table", "table", "json", "csv");

    public static Option<string> FormatOption() =>
        new("--format") { HelpName = "table|json|csv", Description = "How to print the results." };

    public void Print(StudyResults results)
    {
        terminal.Out.Write(Renderers[_choice](results));
        terminal.Out.Flush();
        if (StudyTable.Failures(results) is [var summary, ..])
            terminal.Tell("warning", [new("failed-replicates", $"{summary} The table and the JSON give the reasons.")]);
    }
}
