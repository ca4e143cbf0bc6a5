using Nde.Output;

namespace Nde.Plots;

/// <summary>Chooses the effects that a forest plot shows: those on the headline's scale.</summary>
internal static class EffectPlots
{
    public static Figure Forest(MediationResult result)
    {
        var headline = result.Analysis.Headline;
        var onCurve = MediatorCurve.Points(result).Select(point => point.Name).ToList();
        var rows =
            from effect in result.Effects
            where effect.Scale == headline.Scale && !effect.IsProportion && !onCurve.Contains(effect.Name)
            orderby effect.Term
            select new ForestRow(effect.Label + EstimatorSuffix(result, effect), effect, IsExtrapolated(result));
        return Forest(
            result,
            [.. rows],
            headline,
            $"Effects of {result.Data.Roles.Exposure} on {result.Data.Roles.Outcome}"
        );
    }

    public static Figure Forest(MediatorComparison comparison)
    {
        var first = comparison.Results[0];
        var scale = comparison.Results.Any(result => result.Analysis.Headline.Scale == Scale.Ratio)
            ? Scale.Ratio
            : Scale.Difference;
        var rows =
            from result in comparison.Results
            from effect in result.Effects
            where effect.Scale == scale && effect.Term is Term.Direct or Term.Indirect
            let path = effect.Term == Term.Direct ? "not through" : "through"
            select new ForestRow(
                $"{path} {result.Mediators[0]}{EstimatorSuffix(result, effect)}",
                effect,
                IsExtrapolated(result)
            );
        return Forest(
            first,
            [.. rows],
            null,
            $"Direct and indirect effects of {first.Data.Roles.Exposure} on {first.Data.Roles.Outcome}, by mediator"
        );
    }

    public static string ScaleName(MediationResult result, Scale scale) =>
        scale == Scale.Ratio ? "Risk ratio"
        : result.Protocol.Sample.HasBinaryOutcome ? "Risk difference"
        : "Difference in means";

    /// <summary>Names the estimator where there are several.</summary>
    public static string EstimatorSuffix(MediationResult result, Effect effect) =>
        result.Effects.Any(other => other.Estimator != effect.Estimator) ? $" ({effect.Estimator.Name()})" : "";

    public static bool IsExtrapolated(MediationResult result) =>
        result.Warnings.Any(warning => warning.Code == "poor-overlap");

    private static Figure Forest(MediationResult result, IReadOnlyList<ForestRow> rows, Effect? headline, string title)
    {
        var (scale, level) = (rows[0].Effect.Scale, Numbers.Level(rows[0].Effect.Level));
        var axisTitle = $"{ScaleName(result, scale)} ({level} CI){(scale == Scale.Ratio ? ", log scale" : "")}";
        // The plot may be saved on its own, so the warning travels inside it.
        axisTitle += rows.Any(row => row.HasPoorOverlap) ? $". {ForestRow.PoorOverlapMark} Poor overlap" : "";
        var ruler = ForestPlot.RulerFor([.. rows.Select(row => row.Effect)], 5);
        string?[] caption =
        [
            $"Each compares {Wording.Arm(result, 1)} with {Wording.Arm(result, 0)}. The upright line marks no effect.",
            headline is null ? "The intervals do not allow for having tried several mediators." : null,
            rows.Any(row => row.Effect.Lower < ruler.Least || row.Effect.Upper > ruler.Greatest)
                ? "An arrow marks an interval that runs off the axis."
                : null,
            scale == Scale.Ratio && result.Protocol.Estimators.Contains(Estimator.ContrastTmle)
                ? "contrast-tmle gives no ratio, so it is in the table only."
                : null,
        ];
        return new(PlotNames.Forest, title, string.Join(' ', caption.OfType<string>()), width =>
            ForestPlot.Draw(rows, headline, axisTitle, width)
        )
        {
            IsWide = true,
        };
    }
}
