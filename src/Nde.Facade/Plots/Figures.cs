namespace Nde.Plots;

/// <summary>Every plot that applies to a result.</summary>
internal static class Figures
{
    public static IReadOnlyDictionary<string, string> AsSvg(MediationResult result) =>
        ByName([
            EffectPlots.Forest(result),
            .. Further(result),
            CausalDiagram.Of(result, result.Mediators),
            .. OverlapPlots.Of(result),
            .. BalancePlot.Of(result),
            .. Sensitivity(result),
        ]);

    public static IReadOnlyDictionary<string, string> AsSvg(MediatorComparison comparison) =>
        ByName([
            EffectPlots.Forest(comparison),
            CausalDiagram.Of(comparison.Results[0], comparison.Plan.Roles.Mediators),
        ]);

    /// <summary>Those of the subgroups and of the curves.</summary>
    public static IEnumerable<Figure> Further(MediationResult result) =>
        [.. EffectPlots.OfGroups(result), .. CurvePlots.Of(result), .. TimePlots.Of(result)];

    public static IEnumerable<Figure> Sensitivity(MediationResult result) =>
        [.. SensitivityCurve.Of(result.Sensitivity), .. BiasContour.Of(result.Sensitivity)];

    private static Dictionary<string, string> ByName(IEnumerable<Figure> figures) =>
        figures.ToDictionary(figure => figure.Name, figure => figure.ToSvg());
}
