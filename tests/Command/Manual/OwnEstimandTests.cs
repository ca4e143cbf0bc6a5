using MathNet.Numerics.Integration;
using Nde.Studies;

namespace Nde.Tests.Command.Manual;

/// <summary>The two sample programs define an estimand with the public API alone, and must get everything else for it.</summary>
public sealed class OwnEstimandTests
{
    [Theory]
    [InlineData("Threshold", "Program.cs")]
    [InlineData("ThresholdFSharp", "Program.fs")]
    public void A_short_program_reaches_the_true_value_with_every_service(string project, string source)
    {
        using var checkout = new Checkout();
        var program = Path.Combine(AppContext.BaseDirectory, $"{project}.dll");
        var run = checkout.Shell(
            $"nde simulate vaccine --n 200000 > cohort.csv; dotnet '{program}' cohort.csv report.html"
        );
        var (estimate, error) = (
            run.Number("high_mean", "mean", estimator: "tmle"),
            run.Number("high_mean", "mean", "std_error")
        );
        string[] Names(string list, string member) =>
            [
                .. run
                    .Json.GetProperty("diagnostics")
                    .GetProperty(list)
                    .EnumerateArray()
                    .Select(each => each.GetProperty(member).GetString()!),
            ];

        Assert.InRange(File.ReadAllLines(Repository.File($"samples/{project}/{source}")).Length, 1, 79);
        Assert.Equal(TrueRisk(), estimate, 3 * error);
        Assert.InRange(Math.Abs(estimate - run.Number("mean_11", "mean")), 5 * error, 1);
        Assert.Equal(estimate / run.Number("mean_00", "mean"), run.Number("high_vs_unexposed", "ratio"), 1e-12);
        Assert.Contains("mean_high", Names("corrections", "mean"));
        Assert.Equal(2, Names("targeting", "mean").Count(name => name == "mean_high"));
        Assert.Contains("risk_if_high", Names("fits", "name"));
        Assert.All(
            ["high marker against unexposed", "We also estimated the risk above a threshold", "Above the threshold"],
            words => Assert.Contains(words, checkout.Shell("cat report.html").Output, StringComparison.Ordinal)
        );
    }

    private static double TrueRisk()
    {
        var design = new VaccineDesign(0.25);
        double AboveFive(double[] w, Func<double, double> value) =>
            design.Confounder.Nodes.Sum(v =>
                v.Weight
                * design.Propensity(w, v.Value)
                * GaussLegendreRule.Integrate(
                    z => value(z) * Law.NormalDensity(z - design.MediatorMean(w, v.Value, 1)),
                    5,
                    15,
                    64
                )
            );
        return Stratum
            .CovariateNodes(design)
            .Sum(node =>
                node.Weight
                * AboveFive(node.Values, z => design.OutcomeMean(node.Values, 1, z))
                / AboveFive(node.Values, _ => 1)
            );
    }
}
