using static System.FormattableString;

namespace Nde.Benchmarks.Analysis;

/// <summary>How the whole command's time and memory grow from 100,000 rows to a million.</summary>
internal static class Scaling
{
    public static int Run(string command)
    {
        Console.WriteLine("| rows | learners | CPU seconds | peak MB |\n|--:|---|--:|--:|");
        foreach (var rows in (int[])[100_000, 1_000_000])
        {
            using var workload = Workload.Cohort(rows, covariates: 20, mediators: 1);
            foreach (var learners in (string[])["glm", "default"])
            {
                var cost = CommandCost.Of(command, workload.Arguments("--learners", learners));
                Console.WriteLine(
                    Invariant($"| {rows:N0} | `{learners}` | {cost.Seconds:F1} | {cost.PeakMegabytes:N0} |")
                );
            }
        }
        return 0;
    }
}
