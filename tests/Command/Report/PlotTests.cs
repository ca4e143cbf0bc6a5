using System.Globalization;
using System.Xml.Linq;
using Nde.Plots;

namespace Nde.Tests.Command.Report;

public sealed class PlotTests
{
    private static readonly MediationResult Result = Trial.Of(Repository.File("examples/trial.csv")).Estimate();

    [Fact]
    public void The_direct_effect_is_drawn_at_its_value()
    {
        var shapes = XElement
            .Parse(Result.ToPlots()["forest"])
            .Descendants()
            .ToLookup(element => element.Name.LocalName);
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        double Tick(string label) =>
            Number(shapes["text"].Single(text => text.Value == label).Attribute("transform")!.Value.Split('(', ',')[1]);
        var mark = Number(shapes["ellipse"].First().Attribute("cx")!.Value);
        Assert.Equal(
            Result.Direct.Ratio.Estimate,
            Math.Pow(0.5, (mark - Tick("1")) / (Tick("0.5") - Tick("1"))),
            0.002
        );
    }

    [Fact]
    public void One_absurd_interval_does_not_flatten_the_others()
    {
        static Effect Difference(double value, double error) =>
            new(
                Estimator.Tmle,
                Estimands.NaturalEffects.Estimand.Contrasts[0],
                Scale.Difference,
                Inference.Reading.Wald(value, error, double.PositiveInfinity, 0.95),
                0.95
            );
        var ruler = ForestPlot.RulerFor(
            [Difference(1, 1), Difference(2, 1), Difference(3, 1e9), Difference(double.NaN, 1)],
            5
        );
        Assert.InRange(ruler.Least, -2, -0.96);
        Assert.InRange(ruler.Greatest, 3.96, 5);
    }

    [Theory]
    [InlineData(-1.2e-6, 3.1e-6, false, "-1e-6 0 1e-6 2e-6 3e-6")]
    [InlineData(0.9e9, 2.6e9, false, "1e9 1.5e9 2e9 2.5e9")]
    [InlineData(0.15, 6, true, "0.2 0.5 1 2 5")]
    [InlineData(1e-3, 1e3, true, "0.01 1 100")]
    public void Ticks_are_round_at_any_magnitude(double least, double greatest, bool isLog, string labels)
    {
        var ruler = isLog ? Ruler.Log(least, greatest, 5) : Ruler.Linear(least, greatest, 5);
        Assert.Equal(labels, string.Join(' ', ruler.Ticks.Select(ruler.Label)));
    }

    [Fact]
    public void Rows_are_binned_within_their_arm()
    {
        var sample = Result.Protocol.Sample;
        var shares = ArmHistogram.Shares(sample.Arms, Ruler.Linear(0, 1, 5), row => sample.Outcome[row], _ => 1);
        Assert.Equal((double)Result.Diagnostics.Exposed.Events / Result.Diagnostics.Exposed.Rows, shares[1][^1], 1e-12);
        Assert.Equal(
            1 - (double)Result.Diagnostics.Unexposed.Events / Result.Diagnostics.Unexposed.Rows,
            shares[0][0],
            1e-12
        );
        Assert.All(Result.ToPlots().Values, svg => Assert.InRange(svg.Length, 1000, 30_000));
    }
}
