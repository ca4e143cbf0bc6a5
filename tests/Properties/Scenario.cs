using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Nde.Learners;
using Nde.Support;

namespace Nde.Tests.Properties;

/// <summary>A property over generated data sets, the same ones on every run.</summary>
public sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute() => (Replay, MaxTest, Arbitrary) = ("(2026,12345)", 100, [typeof(Scenario)]);
}

/// <summary>One generated data set: any mix of outcome type, sampling, weights, clusters and censoring.</summary>
public sealed record Scenario(
    int Seed,
    int RowCount,
    int Covariates,
    int Mediators,
    bool Binary,
    bool TwoPhase,
    bool Weighted,
    bool Clustered,
    bool Censored,
    bool Plain
)
{
    private const int FewestRows = 300;

    public static NuisanceLearners Glm { get; } = new(Learner.Glm);

    /// <summary>The first mediator is 0 or 1, so that it can be held at a value.</summary>
    public bool DiscreteMediator { get; init; }

    /// <summary>Both efficient estimators, on folds that stay with their rows.</summary>
    public AnalysisSettings Settings => Unsplit.WithFoldLabels(FoldLabels);

    public AnalysisSettings Unsplit =>
        (Plain ? AnalysisSettings.Default.WithPlainFormulas() : AnalysisSettings.Default)
            .WithEstimators(Estimator.Tmle, Estimator.OneStep)
            .WithThreads(1);

    private IEnumerable<int> FoldLabels => Enumerable.Range(0, RowCount).Select(row => row / 4 % 5);

    public static Arbitrary<Scenario> Any() => Arb.From(Generated(), Simpler);

    private static Gen<Scenario> Generated() =>
        (
            from seed in Gen.Choose(0, 1_000_000)
            from rows in Gen.Choose(FewestRows, 700)
            from covariates in Gen.Choose(0, 3)
            from mediators in Gen.Choose(1, 2)
            from flags in Gen.Elements(true, false).ArrayOf(6)
            select new Scenario(
                seed,
                rows,
                covariates,
                mediators,
                flags[0],
                flags[1],
                flags[2],
                flags[3],
                flags[4],
                flags[5]
            )
        );

    public Observations Observations()
    {
        var random = new SeededRandom(Seed);
        double[] Draw(Func<int, double> value) => Rows.Map(RowCount, value);
        double Noise() => Normal.Sample(random, 0, 1);
        double Flip(double logit) => random.NextDouble() < SpecialFunctions.Logistic(logit) ? 1 : 0;

        var w = Enumerable.Range(0, Covariates).Select(_ => Draw(_ => Noise())).ToList();
        var (risk, hidden) = (Draw(row => 0.4 * w.Sum(column => column[row])), Draw(_ => Noise()));
        var a = Draw(row => Flip(risk[row] + 0.5 * hidden[row]));
        double MediatorCentre(int row) => 0.6 * a[row] + 0.3 * risk[row] + 0.3 * hidden[row];
        var z = Enumerable
            .Range(0, Mediators)
            .Select(j =>
                Draw(row => DiscreteMediator && j == 0 ? Flip(MediatorCentre(row)) : MediatorCentre(row) + Noise())
            )
            .ToList();
        var y = Draw(row => -1 + 0.7 * a[row] + 0.4 * z[0][row] + risk[row])
            .Select(mean => Binary ? Flip(mean) : mean + Noise())
            .ToArray();

        var p = Draw(row => !TwoPhase || y[row] > 0.5 ? 1 : 0.5);
        var sampled = Draw(row => random.NextDouble() < p[row] ? 1 : 0);
        var measured = z.Select(
            (column, j) => new Variable($"Z{j}", column.Select((value, row) => sampled[row] == 1 ? value : double.NaN))
        );
        var data = new Observations(new("A", a), Features.Of(measured), new("Y", y));
        data =
            Covariates > 0
                ? data.WithCovariates(Features.Of(w.Select((column, j) => new Variable($"W{j}", column))))
                : data;
        data = TwoPhase ? data.WithPhaseTwo(PhaseTwo.ByProbability(new("R", sampled), new("p", p))) : data;
        data = Weighted ? data.WithWeights(new("s", Draw(_ => 0.5 + 2 * random.NextDouble()))) : data;
        data = Clustered ? data.WithClusters(Enumerable.Range(0, RowCount).Select(row => row / 4)) : data;
        return Censored ? data.WithObserved(new("C", Draw(row => Flip(2 + 0.5 * risk[row] - 0.5 * a[row])))) : data;
    }

    public Sample Sample() => Nde.Sample.Of(Observations());

    /// <summary>What a failing scenario is reduced to, one feature at a time, so that the report shows which matter.</summary>
    public static IEnumerable<Scenario> Simpler(Scenario scenario) =>
        new[]
        {
            scenario with
            {
                Censored = false,
            },
            scenario with
            {
                Clustered = false,
            },
            scenario with
            {
                Weighted = false,
            },
            scenario with
            {
                TwoPhase = false,
            },
            scenario with
            {
                Binary = false,
            },
            scenario with
            {
                Plain = true,
            },
            scenario with
            {
                Mediators = 1,
            },
            scenario with
            {
                Covariates = Math.Max(0, scenario.Covariates - 1),
            },
            scenario with
            {
                RowCount = FewestRows,
            },
        }.Where(simpler => simpler != scenario);

    public IReadOnlyList<Effect> Effects() => Effects(Observations(), Settings);

    public static IReadOnlyList<Effect> Effects(Observations data, AnalysisSettings settings) =>
        Analysis.Effects(Nde.Sample.Of(data), Glm, settings);

    public (Sample Sample, NuisanceFits Fits) Fitted(AnalysisSettings settings)
    {
        var sample = Sample();
        return (sample, CrossFitting.Fit(sample, Folds.Given(sample, FoldLabels), Glm, settings));
    }
}
