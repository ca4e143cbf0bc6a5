using Nde.Learners;
using Nde.Tests.Learners.Linear;
using static System.FormattableString;

namespace Nde.Benchmarks.Learners;

/// <summary>Races our learners against the R packages that are installed, and prints a Markdown table.</summary>
internal static class LearnerRace
{
    private static readonly string[] Tasks = ["smooth", "steps", "binary"];

    private static readonly (string Package, string Ours)[] Peers =
    [
        ("glmnet", "lasso(folds=10)"),
        ("ranger", "forest"),
        ("earth", "mars"),
        ("hal9001", "hal"),
    ];

    /// <summary>Takes names of packages and tasks. Naming none of a kind chooses them all.</summary>
    public static int Run(IReadOnlyList<string> names)
    {
        string[] packages = [.. Peers.Select(peer => peer.Package)];
        if (names.Except(packages).Except(Tasks).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"\"{unknown}\" is not one of {string.Join(", ", packages.Concat(Tasks))}.");
            return 2;
        }
        bool Chosen(string name, string[] kind) => names.Contains(name) || !names.Any(kind.Contains);

        Console.WriteLine("| task | ours | peer | our error | its error | our ms | its ms | times faster |");
        Console.WriteLine("|---|---|---|--:|--:|--:|--:|--:|");
        foreach (var (package, usual) in Peers.Where(peer => Chosen(peer.Package, packages)))
        foreach (var task in Tasks.Where(task => Chosen(task, Tasks)))
        {
            var spec = (usual, task) is ("hal", "steps") ? "hal(order=0)" : usual;
            var (error, milliseconds) = Measure(Learner.Parse(spec), new(task));
            var columns = RPeer.Measure(package, task) is { } peer
                ? Invariant(
                    $"{package} {peer.Version} | {error:G3} | {peer.Error:G3} | {milliseconds:N1} | {peer.Milliseconds:N0} | {peer.Milliseconds / milliseconds:N0}"
                )
                : Invariant($"{package} is not installed | {error:G3} | | {milliseconds:N1} | |");
            Console.WriteLine(Invariant($"| {task} | `{spec}` | {columns} |"));
        }
        return 0;
    }

    // The fastest fit and prediction in two seconds, by which time the runtime has compiled and optimised the code.
    private static (double Error, double Milliseconds) Measure(ILearner learner, ReferenceTask task)
    {
        static double Now() => Environment.CpuUsage.TotalTime.TotalMilliseconds;
        var (error, fastest, end) = (0.0, double.PositiveInfinity, Now() + 2000);
        while (Now() is var start && start < end)
        {
            error = task.TestError(learner);
            fastest = Math.Min(fastest, Now() - start);
        }
        return (error, fastest);
    }
}
