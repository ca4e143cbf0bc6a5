using System.Globalization;
using Nde.Learners;
using static System.FormattableString;

namespace Nde.Benchmarks.Analysis;

/// <summary>Times TMLE with GLM fits and 10 folds beside medoutcon's, by CPU time, and prints a Markdown table.</summary>
internal static class AnalysisSpeed
{
    // What medoutcon 0.2.4 took on one core of an AMD EPYC, for machines that do not have it.
    private const double RecordedPeerSeconds = 15;

    /// <param name="commands">Builds of the command, each timed as a whole process.</param>
    public static int Run(string[] commands)
    {
        var file = Repository.Reference("vaccine.csv");
        var measured = RScript.Run("benchmarks/Analysis/medoutcon.R", file) is [var text, ..]
            ? double.Parse(text, CultureInfo.InvariantCulture)
            : (double?)null;
        var peer = measured ?? RecordedPeerSeconds;
        void Row(string name, double seconds) =>
            Console.WriteLine(Invariant($"| {name} | {1000 * seconds:N1} | {peer / seconds:N0} |"));

        Console.WriteLine("| run | CPU ms | times faster |\n|---|--:|--:|");
        Row(measured is null ? "medoutcon (recorded: it is not installed)" : "medoutcon", peer);
        var analysis = Mediation
            .OfColumns(Columns(file))
            .Exposure("A")
            .Mediators("Z")
            .Outcome("Y")
            .Covariates("W1", "W2", "W3")
            .TwoPhase("R", Sampling.ByProbability("p"))
            .Learners(Learner.Glm)
            .Threads(1);
        Row("Nde in process", WarmSeconds(analysis, calls: 20));
        foreach (var (command, seconds) in commands.Zip(StartUp.Seconds(commands)))
            Row(command, seconds);
        return 0;
    }

    /// <summary>The CPU seconds of one call, as the median of batches of calls.</summary>
    public static double WarmSeconds(Mediation analysis, int calls)
    {
        double Batch()
        {
            var start = Environment.CpuUsage.TotalTime;
            for (var call = 0; call < calls; call++)
                analysis.Estimate();
            return (Environment.CpuUsage.TotalTime - start).TotalSeconds / calls;
        }
        // The runtime compiles hot code again, in stages, during the first calls.
        _ = Median(25, Batch);
        return Median(31, Batch);
    }

    // Like medoutcon, the library is handed data that are already in memory.
    private static IEnumerable<NamedColumn> Columns(string file)
    {
        var lines = Array.ConvertAll(File.ReadAllLines(file), line => line.Split(','));
        static double Number(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
        return lines[0]
            .Select((name, index) => NamedColumn.Of(name, lines[1..].Select(cells => Number(cells[index])).ToArray()));
    }

    private static double Median(int runs, Func<double> measure) =>
        Enumerable.Range(0, runs).Select(_ => measure()).Order().ElementAt(runs / 2);
}
