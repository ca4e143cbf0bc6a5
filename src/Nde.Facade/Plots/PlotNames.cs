namespace Nde.Plots;

/// <summary>What each plot is called. Scripts depend on these, and the command checks them without loading OxyPlot.</summary>
internal static class PlotNames
{
    public const string Forest = "forest";
    public const string MediatorCurve = Mediation.CurvePlotName;
    public const string Diagram = "diagram";
    public const string CovariateOverlap = "overlap-covariates";
    public const string MediatorOverlap = "overlap-mediators";
    public const string MediatorValues = "mediator";
    public const string Weights = "weights";
    public const string Balance = "balance";
    public const string SensitivityCurve = "sensitivity-curve";
    public const string BiasContour = "bias-contour";

    public static IEnumerable<string> All =>
        [
            Forest,
            MediatorCurve,
            Diagram,
            CovariateOverlap,
            MediatorOverlap,
            MediatorValues,
            Weights,
            Balance,
            SensitivityCurve,
            BiasContour,
        ];
}
