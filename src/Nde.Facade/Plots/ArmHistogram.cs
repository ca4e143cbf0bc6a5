using Nde.Output;
using OxyPlot;

namespace Nde.Plots;

/// <summary>One quantity's distribution in each arm: the exposed above the line, and the unexposed below.</summary>
internal static class ArmHistogram
{
    private const int Bins = 40;

    /// <summary>A value beyond the ruler goes into the bin at its end. A row of weight 0 is passed over.</summary>
    public static Canvas Draw(
        MediationResult result,
        (Ruler Ruler, string Title) across,
        Func<int, double> value,
        Func<int, double> weight,
        double width
    )
    {
        var shares = Shares(result.Protocol.Sample.Arms, across.Ruler, value, weight);
        var tallest = shares.Max(arm => arm.Max());
        var reach = 1.28 * tallest;
        var up = Ruler.Linear(-reach, reach, 7);
        var canvas = Canvas.Chart(
            width,
            across,
            (
                up with
                {
                    Label = Ruler.Percent,
                    Ticks = [.. up.Ticks.Where(tick => Math.Abs(tick) <= tallest)],
                },
                "Share of the arm"
            )
        );

        foreach (var (arm, ink, sign) in ((int, Ink, int)[])[(1, Ink.Main, 1), (0, Ink.Reference, -1)])
        {
            foreach (var (bin, share) in shares[arm].Index().Where(bar => bar.Item > 0))
            {
                // A lone row in a tail is what these plots are for, so no bar is too low to see.
                var (from, to, top) = (
                    across.Ruler.ValueAt((bin + 0.08) / Bins),
                    across.Ruler.ValueAt((bin + 0.92) / Bins),
                    sign * Math.Max(share, reach / 50)
                );
                canvas.Shape(ink.Tint(arm == 1 ? 0.9 : 0.55), null, (from, 0), (from, top), (to, top), (to, 0));
            }
            var style = Lettering.Body with { Colour = ink.Colour };
            canvas.Text(
                canvas.Area.Right,
                canvas.Y(sign * 0.9 * reach),
                style.Shorten(Wording.Arm(result, arm), canvas.Area.Width),
                style,
                HorizontalAlignment.Right
            );
        }
        canvas.Line(Ink.Reference, (across.Ruler.Least, 0), (across.Ruler.Greatest, 0));
        return canvas;
    }

    public static double[][] Shares(
        IReadOnlyList<int> arms,
        Ruler ruler,
        Func<int, double> value,
        Func<int, double> weight
    )
    {
        double[][] totals = [new double[Bins], new double[Bins]];
        for (var row = 0; row < arms.Count; row++)
        {
            if (weight(row) is > 0 and var share)
                totals[arms[row]][(int)Math.Clamp(Bins * ruler.Place(value(row)), 0, Bins - 1)] += share;
        }
        return Array.ConvertAll(totals, arm => Array.ConvertAll(arm, total => total > 0 ? total / arm.Sum() : 0));
    }
}
