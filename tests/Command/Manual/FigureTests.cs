using System.Text.RegularExpressions;
using Nde.Benchmarks.Figures;
using Figures = Nde.Benchmarks.Figures.Manual;

namespace Nde.Tests.Command.Manual;

/// <summary>Holds the manual's tables of measurements to the stored results.</summary>
public sealed partial class FigureTests
{
    public static TheoryData<string> Names => [.. Figures.Figures.Select(figure => figure.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_table_shows_what_its_commands_printed(string name)
    {
        var figure = Figures.Figures.Single(each => each.Name == name);
        var page = File.ReadAllText(Repository.File(figure.Page)).ReplaceLineEndings("\n");
        Assert.Equal(figure.Commands, figure.Stored().Select(run => run.Command));
        Assert.Equal(figure.PageAsStored(page), page);
    }

    // Only tables of measurements have columns that are aligned on the right.
    [Theory]
    [MemberData(nameof(ManualTests.Pages), MemberType = typeof(ManualTests))]
    public void No_table_of_measurements_lacks_a_command(string page) =>
        Assert.Equal(
            Figures
                .Figures.Where(figure => figure.Page == page.Replace('\\', '/'))
                .Select(figure => figure.Name)
                .Order(),
            Measurements()
                .Matches(File.ReadAllText(Repository.File(page)).ReplaceLineEndings("\n"))
                .Select(table => table.Groups["name"].Value)
                .Order()
        );

    [Fact]
    public void The_default_analysis_covered_as_the_readme_says()
    {
        var coverages = Figures
            .Figures.Single(figure => figure.Name == "default-coverage")
            .Stored()
            .SelectMany(run => StudyRow.All(run.Output))
            .Select(row => row.Number("coverage"))
            .ToList();
        Assert.Contains(
            FormattableString.Invariant($"| {coverages.Min():F2} to {coverages.Max():F2} |"),
            File.ReadAllText(Repository.File("README.md")),
            StringComparison.Ordinal
        );
    }

    [GeneratedRegex(@"(<!-- figure: (?<name>\S+) -->\n\n)?\|.*\n\|[-|]*--:\|")]
    private static partial Regex Measurements();
}
