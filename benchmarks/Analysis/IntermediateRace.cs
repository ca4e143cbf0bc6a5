using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Nde.Learners;
using Nde.Support;
using static System.FormattableString;

namespace Nde.Benchmarks.Analysis;

/// <summary>Sets the interventional effects and their CPU time beside medoutcon's, with a binary intermediate and GLMs that are right.</summary>
internal static class IntermediateRace
{
    private const int RowCount = 20_000;

    private static readonly string[] Names = ["W1", "W2", "A", "L", "Z", "Y"];

    public static int Run()
    {
        var random = new SeededRandom(1);
        var rows = Enumerable.Range(0, RowCount).Select(_ => Person(random)).ToList();
        var analysis = Mediation
            .OfColumns(Names.Select((name, j) => NamedColumn.Of(name, rows.ConvertAll(row => row[j]))))
            .Exposure("A")
            .Mediators("Z")
            .Outcome("Y")
            .Covariates("W1", "W2")
            .Intermediates("L")
            .Learners(Learner.Glm)
            .Estimators(Estimator.OneStep)
            .Threads(1);
        var (ours, seconds) = (analysis.Estimate(), AnalysisSpeed.WarmSeconds(analysis, calls: 1));

        Console.WriteLine("| | direct | indirect | CPU ms |\n|---|--:|--:|--:|");
        var (direct, indirect) = (ours.Direct.Difference, ours.Indirect.Difference);
        Row("Nde", direct.Estimate, direct.StandardError, indirect.Estimate, indirect.StandardError, seconds);
        if (Peer(rows) is not [var first, var firstError, var firstTime, var second, var secondError, var secondTime])
            return 0;
        Row("medoutcon", first, firstError, second, secondError, firstTime + secondTime);
        Console.WriteLine(Invariant($"\nNde is {(firstTime + secondTime) / seconds:N0} times faster."));
        return 0;
    }

    private static double[] Person(Random random)
    {
        double Noise() => Normal.Sample(random, 0, 1);
        double Flip(double logit) => random.NextDouble() < SpecialFunctions.Logistic(logit) ? 1 : 0;
        var (w1, w2) = (Noise(), Flip(0));
        var a = Flip(0.4 * w1 + 0.4 * w2 - 0.2);
        var l = Flip(a + 0.3 * w1 - 0.5);
        var z = 0.5 * a + 0.6 * l + 0.3 * w1 + Noise();
        return [w1, w2, a, l, z, a + 0.8 * l + 0.7 * z + 0.5 * w1 + 0.3 * w2 + Noise()];
    }

    private static double[] Peer(List<double[]> rows)
    {
        var file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(
                file,
                rows.Select(row => string.Join(',', row.Select(value => Invariant($"{value}"))))
                    .Prepend(string.Join(',', Names))
            );
            return Array.ConvertAll(RScript.Run("benchmarks/Analysis/intermediate.R", file), word =>
                double.Parse(word, CultureInfo.InvariantCulture)
            );
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static void Row(
        string name,
        double direct,
        double directError,
        double indirect,
        double indirectError,
        double seconds
    ) =>
        Console.WriteLine(
            Invariant(
                $"| {name} | {direct:F4} ({directError:F4}) | {indirect:F4} ({indirectError:F4}) | {1000 * seconds:N0} |"
            )
        );
}
