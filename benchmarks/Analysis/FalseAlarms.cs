using System.Globalization;
using Nde.Learners;
using Nde.Studies;
using Nde.Support;
using static System.FormattableString;

namespace Nde.Benchmarks.Analysis;

/// <summary>Counts how often each warning is raised on the shipped designs, and prints a Markdown table.</summary>
internal static class FalseAlarms
{
    public static int Run(string learner, string sizes, string replicates, string[] designs)
    {
        var (learners, count) = (
            new NuisanceLearners(Learner.Parse(learner)),
            int.Parse(replicates, CultureInfo.InvariantCulture)
        );
        Console.WriteLine("| design | n | share of samples with each warning |\n|---|--:|---|");
        foreach (var design in NamedDesign.All.Where(design => designs.Length == 0 || designs.Contains(design.Name)))
        {
            // Within a design, the first scenario has the fewest phase-two rows and the last the most confounding.
            var cells = design.Cells(new(new Dictionary<string, string> { ["--n"] = sizes }), 1);
            foreach (
                var cell in cells.Where(cell =>
                    cell.Scenario == cells[0].Scenario || cell.Scenario == cells[^1].Scenario
                )
            )
            {
                var shares = Workers
                    .Map(
                        count,
                        Environment.ProcessorCount,
                        number => Codes(cell, learners, number),
                        CancellationToken.None
                    )
                    .SelectMany(codes => codes)
                    .CountBy(code => code)
                    .Select(raised => Invariant($"`{raised.Key}` {(double)raised.Value / count:F2}"));
                Console.WriteLine(
                    Invariant(
                        $"| `{design.Name}` {cell.Scenario.Label} | {cell.RowCount} | {string.Join(", ", shares)} |"
                    )
                );
            }
        }
        return 0;
    }

    private static string[] Codes(Cell cell, NuisanceLearners learners, int number)
    {
        var seed = cell.Seed(1, number);
        var design = cell.Scenario.Design;
        var settings = design.Asking(seed.ForAnalysis(AnalysisSettings.Default));
        var copies = design.Samples(
            design.Draw(seed.ForData(), cell.RowCount),
            ImputationLearner.For(learners),
            settings
        );
        var result = copies is [var sample]
            ? Nde.Analysis.Run(sample, learners, settings)
            : Nde.Analysis.Pool(copies, learners, settings);
        return [.. result.Warnings.Select(warning => warning.Code).Distinct()];
    }
}
