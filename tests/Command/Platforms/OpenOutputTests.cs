using System.Text;
using Nde.Cli;
using Nde.Tests.Command.Input;

namespace Nde.Tests.Command.Platforms;

/// <summary>scripts/check-archives repeats these under Wine, with Windows' own rules of sharing.</summary>
public sealed class OpenOutputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_open_output_is_found_before_the_data_are_read()
    {
        var path = _scratch.Write("rows.csv", "old");
        using var excel = HoldOpen(path);
        NdeCommand
            .Run(["estimate", "absent.csv", "--influence", path, .. NdeCommand.Words(Grid.Roles)])
            .WasRefused("rows.csv", "open in another program");
    }

    [Fact]
    public void A_study_finds_its_open_results_before_it_simulates()
    {
        using var excel = HoldOpen(_scratch.Write("results.csv", "old"));
        NdeCommand
            .Run("study", "confounding", "--replicates", "2", "--out", _scratch.Folder)
            .WasRefused("results.csv", "open in another program");
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "shard-*"));
    }

    [Fact]
    public void An_output_that_is_blocked_during_the_run_costs_nothing()
    {
        var (report, rows) = (_scratch.PathOf("report.html"), _scratch.PathOf("rows.csv"));
        _scratch.Write("report (2).html", "older");
        using StringWriter output = new(),
            error = new();
        Stream BlockAndRead()
        {
            // No system lets a file replace a folder.
            Directory.CreateDirectory(report);
            return new MemoryStream(Encoding.UTF8.GetBytes(Grid.Trial.Csv()));
        }

        var status = CommandLine.Run(
            [
                "estimate",
                "-",
                "--report",
                report,
                "--influence",
                rows,
                .. NdeCommand.Words($"{Grid.Roles} --learners glm"),
            ],
            new(BlockAndRead, output, error, IsInteractive: false),
            CancellationToken.None
        );

        Assert.Equal(2, status);
        Assert.Contains("report (3).html", error.ToString(), StringComparison.Ordinal);
        Assert.Contains("</html>", File.ReadAllText(_scratch.PathOf("report (3).html")), StringComparison.Ordinal);
        Assert.Equal("older", File.ReadAllText(_scratch.PathOf("report (2).html")));
        Assert.StartsWith("line,weight", File.ReadAllText(rows), StringComparison.Ordinal);
        Assert.Contains("95% CI", output.ToString(), StringComparison.Ordinal);
    }

    private static FileStream HoldOpen(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.Read);
}
