using static System.FormattableString;

namespace Nde.Benchmarks.Analysis;

/// <summary>Times the default analysis by two builds of the command, in turn, and prints a Markdown table.</summary>
internal static class DefaultSpeed
{
    public static int Run(string command, string earlier)
    {
        Func<Workload?>[] workloads =
        [
            Workload.Jobs,
            Workload.CaseCohort,
            () => Workload.Cohort(rows: 1000, covariates: 60, mediators: 1),
            () => Workload.Cohort(rows: 100_000, covariates: 5, mediators: 20),
        ];
        Console.WriteLine(
            "| data | CPU seconds | the earlier build's | times faster | speed on two threads |\n|---|--:|--:|--:|--:|"
        );
        List<double> ratios = [];
        foreach (var make in workloads)
        {
            using var workload = make();
            if (workload is null)
                continue;
            // A machine's speed drifts, so short runs are repeated in rounds, and each figure is a median.
            List<(CommandCost One, CommandCost Two, CommandCost Earlier)> rounds = [];
            do
            {
                CommandCost Cost(string build, string threads) =>
                    CommandCost.Of(build, workload.Arguments("--threads", threads));
                rounds.Add((Cost(command, "1"), Cost(command, "2"), Cost(earlier, "1")));
            } while (rounds.Count < 3 && rounds[0].Earlier.Seconds < 30);
            double Median(Func<(CommandCost One, CommandCost Two, CommandCost Earlier), double> figure) =>
                rounds.Select(figure).Order().ElementAt(rounds.Count / 2);

            ratios.Add(Median(round => round.Earlier.Seconds / round.One.Seconds));
            Console.WriteLine(
                Invariant(
                    $"| {workload.Name} | {Median(round => round.One.Seconds):F2} | {Median(round => round.Earlier.Seconds):F2} | {ratios[^1]:F1} | {Median(round => round.One.WallSeconds / round.Two.WallSeconds):F2} |"
                )
            );
        }
        Console.WriteLine(Invariant($"| geometric mean | | | {Math.Exp(ratios.Average(Math.Log)):F1} | |"));
        return 0;
    }
}
