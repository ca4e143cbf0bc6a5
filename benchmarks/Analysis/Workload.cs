using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Nde.Support;
using static System.FormattableString;

namespace Nde.Benchmarks.Analysis;

/// <summary>A data file and its roles, on which the command is timed. A simulated one is deleted when it is disposed.</summary>
internal sealed record Workload(string Name, string File, string Roles) : IDisposable
{
    private bool IsSimulated { get; init; }

    public static Workload? Jobs() =>
        Repository.Shared("data/jobs.csv") is var file && System.IO.File.Exists(file)
            ? new(
                "JOBS II: 899 rows, 26 columns",
                file,
                "--exposure treat --mediators job_seek --outcome depress2 "
                    + "--covariates depress1,econ_hard,sex,age,occp,marital,nonwhite,educ,income"
            )
            : null;

    /// <summary>A randomised trial with about 150 cases, whose markers are measured with those of 150 others.</summary>
    public static Workload CaseCohort()
    {
        var random = new SeededRandom(1);
        return Simulated(
            "a trial of 5,000, with about 300 in phase two",
            $"--covariates {Names("W", 4)} --mediators Z --phase-two R",
            $"{Names("W", 4)},A,R,Z,Y",
            5000,
            () =>
            {
                var (w, a) = (Normals(random, 4), Flip(random, 0));
                var z = a + 0.3 * w[0] + Normal.Sample(random, 0, 1);
                var y = Flip(random, -3.45 + 0.4 * w[0] + 0.2 * w[1] * w[1] - 0.5 * a - 0.4 * z);
                var measured = y == 1 || random.NextDouble() < 0.031 ? 1 : 0;
                return [.. w, a, measured, measured == 1 ? z : double.NaN, y];
            }
        );
    }

    /// <summary>Every model has a curve and a product, so that no flexible learner can stop early.</summary>
    public static Workload Cohort(int rows, int covariates, int mediators)
    {
        var random = new SeededRandom(1);
        return Simulated(
            Invariant($"{rows:N0} rows, {covariates} covariates, {mediators} mediator{(mediators > 1 ? "s" : "")}"),
            $"--covariates {Names("W", covariates)} --mediators {Names("Z", mediators)}",
            $"{Names("W", covariates)},A,{Names("Z", mediators)},Y",
            rows,
            () =>
            {
                var w = Normals(random, covariates);
                var common = Math.Sin(2 * w[0]) + 0.5 * w[1] * w[2] + 0.5 * (w[3] - w[4]);
                var a = Flip(random, 0.6 * common);
                var z = Array.ConvertAll(Normals(random, mediators), noise =>
                    noise + (0.5 * common + 0.6 * a) / Math.Sqrt(mediators)
                );
                var y = common + a + Math.Sin(z[0]) + 0.3 * z.Sum() / Math.Sqrt(mediators);
                return [.. w, a, .. z, y + Normal.Sample(random, 0, 1)];
            }
        );
    }

    public string[] Arguments(params string[] more) => ["estimate", File, .. Roles.Split(' '), .. more];

    public void Dispose()
    {
        if (IsSimulated)
            System.IO.File.Delete(File);
    }

    private static Workload Simulated(string name, string roles, string header, int rows, Func<double[]> drawRow)
    {
        static string Cell(double value) => double.IsNaN(value) ? "" : Invariant($"{value:0.####}");
        var file = Path.GetTempFileName();
        System.IO.File.WriteAllLines(
            file,
            Enumerable.Range(0, rows).Select(_ => string.Join(',', drawRow().Select(Cell))).Prepend(header)
        );
        return new(name, file, $"--exposure A --outcome Y {roles}") { IsSimulated = true };
    }

    private static string Names(string stem, int count) =>
        string.Join(',', Enumerable.Range(1, count).Select(j => $"{stem}{j}"));

    private static double[] Normals(Random random, int count) => Rows.Map(count, _ => Normal.Sample(random, 0, 1));

    private static int Flip(Random random, double logOdds) =>
        random.NextDouble() < SpecialFunctions.Logistic(logOdds) ? 1 : 0;
}
