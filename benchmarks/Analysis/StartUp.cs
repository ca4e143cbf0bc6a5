using static System.FormattableString;

namespace Nde.Benchmarks.Analysis;

/// <summary>Times builds of the command on a small analysis with GLM fits, where starting is most of the work.</summary>
internal static class StartUp
{
    private const int Rounds = 5;

    // GNU time counts in hundredths of a second, so each of its readings is of several runs.
    private const int RunsInRound = 10;

    public static int Run(string[] commands)
    {
        Console.WriteLine("| build | CPU ms |\n|---|--:|");
        foreach (var (command, seconds) in commands.Zip(Seconds(commands)))
            Console.WriteLine(Invariant($"| {command} | {1000 * seconds:F0} |"));
        return 0;
    }

    /// <summary>Each command's median CPU time. They take turns, because a machine's speed drifts.</summary>
    public static double[] Seconds(string[] commands)
    {
        var workload = new Workload(
            "vaccine.csv",
            Repository.Reference("vaccine.csv"),
            "--exposure A --mediators Z --outcome Y --covariates W1,W2,W3 --phase-two R --sampling-probability p --learners glm"
        );
        var script = string.Join(';', Enumerable.Repeat("\"$0\" \"$@\" || exit", RunsInRound));
        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ =>
                Array.ConvertAll(commands, command =>
                    CommandCost.Of("sh", ["-c", script, command, .. workload.Arguments()]).Seconds
                )
            )
            .ToList();
        return
        [
            .. commands.Select(
                (_, index) => rounds.Select(round => round[index]).Order().ElementAt(Rounds / 2) / RunsInRound
            ),
        ];
    }
}
