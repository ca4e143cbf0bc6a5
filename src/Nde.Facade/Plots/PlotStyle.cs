using System.Globalization;
using OxyPlot;

namespace Nde.Plots;

/// <summary>The look that all plots share.</summary>
internal static class PlotStyle
{
    // OxyPlot lays text out by this font's widths, and takes any list of fonts for Times.
    private const string MeasuredFont = "Arial";

    /// <summary>Okabe and Ito's palette, which stays distinct under colour blindness.</summary>
    public static IReadOnlyList<OxyColor> Colours { get; } =
    [
        OxyColor.FromRgb(0, 114, 178),
        OxyColor.FromRgb(213, 94, 0),
        OxyColor.FromRgb(0, 158, 115),
        OxyColor.FromRgb(204, 121, 167),
        OxyColor.FromRgb(230, 159, 0),
        OxyColor.FromRgb(86, 180, 233),
        OxyColor.FromRgb(0, 0, 0),
    ];

    public static OxyColor Grid { get; } = OxyColor.FromRgb(230, 230, 230);

    /// <summary>For lines that mark a null value or a goal.</summary>
    public static OxyColor Reference { get; } = OxyColor.FromRgb(90, 90, 90);

    public static PlotModel NewModel() =>
        new()
        {
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            DefaultFont = MeasuredFont,
            PlotAreaBorderThickness = new(0),
            TitleFontSize = 15,
        };

    public static string ToSvg(PlotModel model, double width, double height, PixelMetrics? metrics = null) =>
        SvgText.FitToAnyFont(SvgExporter.ExportToString(model, width, height, isDocument: false, metrics));
}
