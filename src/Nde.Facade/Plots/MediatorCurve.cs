using System.Globalization;
using Nde.Output;

namespace Nde.Plots;

/// <summary>A term against the value at which the mediator is held. Categories have no order, so they get no curve.</summary>
internal static class MediatorCurve
{
    /// <summary>The first such term, by its first estimator. Empty unless it has two points or more.</summary>
    public static List<Effect> Points(MediationResult result)
    {
        var held = result
            .Effects.Where(effect => double.TryParse(effect.MediatorValue, CultureInfo.InvariantCulture, out _))
            .ToList();
        if (held.Count == 0 || result.Protocol.Sample.Mediators.Columns[0].Category.Length > 0)
            return [];
        var first = held.FindAll(effect => (effect.Estimator, effect.Name) == (held[0].Estimator, held[0].Name));
        var ratios = first.FindAll(effect => effect.Scale == Scale.Ratio);
        var scale = ratios.Count > 0 && ratios.TrueForAll(HasInterval) ? Scale.Ratio : Scale.Difference;
        var curve = first.Where(effect => effect.Scale == scale && HasInterval(effect)).OrderBy(Held).ToList();
        return curve.Count < 2 ? [] : curve;
    }

    public static IEnumerable<Figure> Of(MediationResult result)
    {
        var curve = Points(result);
        if (curve.Count == 0)
            return [];
        var claim = curve[0].SurvivesUnmeasuredConfounding ? "holds" : "does not hold";
        return
        [
            new(
                PlotNames.MediatorCurve,
                $"The effect along {result.Mediators[0]} ({curve[0].Name})",
                $"The effect of {result.Data.Roles.Exposure} with {result.Mediators[0]} held at one value for everyone, by {curve[0].Estimator.Name()}. Dots are the estimates, joined by straight lines; the band joins their pointwise {Numbers.Level(curve[0].Level)} intervals. It {claim} under unmeasured exposure-mediator confounding.",
                width => Draw(result, curve, width)
            )
            {
                IsWide = true,
            },
        ];
    }

    private static bool HasInterval(Effect effect) => !double.IsNaN(effect.Estimate + effect.Lower + effect.Upper);

    private static double Held(Effect effect) => double.Parse(effect.MediatorValue, CultureInfo.InvariantCulture);

    private static Canvas Draw(MediationResult result, List<Effect> curve, double width)
    {
        var slack = 0.04 * (Held(curve[^1]) - Held(curve[0]));
        var (across, up) = (
            Ruler.Linear(Held(curve[0]) - slack, Held(curve[^1]) + slack, (int)width / 60),
            ForestPlot.RulerFor(curve, 7)
        );
        var canvas = Canvas.Chart(
            width,
            (across, result.Mediators[0]),
            (up, EffectPlots.ScaleName(result, curve[0].Scale) + (up.IsLog ? ", log scale" : ""))
        );
        IEnumerable<(double, double)> Along(Func<Effect, double> value) =>
            curve.Select(effect => (Held(effect), Math.Clamp(value(effect), up.ValueAt(-1), up.ValueAt(2))));

        canvas.Shape(
            Ink.Main.Tint(0.16),
            null,
            [.. Along(effect => effect.Lower), .. Along(effect => effect.Upper).Reverse()]
        );
        canvas.Line(Ink.Reference, (across.Least, up.IsLog ? 1 : 0), (across.Greatest, up.IsLog ? 1 : 0));
        canvas.Line(Ink.Main, Along(effect => effect.Estimate));
        foreach (var effect in curve)
            canvas.Mark(Ink.Main, Held(effect), effect.Estimate);
        return canvas;
    }
}
