using System.Xml.Linq;
using Nde.Output;

namespace Nde.Plots;

/// <summary>Makes OxyPlot's SVG fit to be shown in any font, scaled, read aloud, and set in a page beside others.</summary>
internal static class SvgText
{
    /// <summary>
    /// Gives each text the width for which it was laid out. A reader's own font is then narrowed or widened to that,
    /// and runs neither off the plot nor into its neighbour.
    /// </summary>
    public static string FitToAnyFont(string exported)
    {
        var svg = XElement.Parse(exported, LoadOptions.PreserveWhitespace);
        foreach (var text in svg.Descendants(svg.Name.Namespace + "text"))
        {
            var style = Lettering.Body with
            {
                Size = (double)text.Attribute("font-size")!,
                Weight = (double)text.Attribute("font-weight")!,
            };
            text.SetAttributeValue("font-family", "Arial, Helvetica, sans-serif");
            // A lone letter has room in any font, and would only be distorted.
            if (text.Value.Length == 1)
                continue;
            text.SetAttributeValue("textLength", Math.Round(style.Width(text.Value), 1));
            text.SetAttributeValue("lengthAdjust", "spacingAndGlyphs");
        }
        return svg.ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n");
    }

    public static string Finish(string exported, string title, string key)
    {
        var svg = XElement.Parse(exported);
        svg.SetAttributeValue("viewBox", $"0 0 {svg.Attribute("width")!.Value} {svg.Attribute("height")!.Value}");
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Inert.Text(title)));

        // Every export numbers its clipping paths from 1, and a page's ids are shared by all its plots.
        foreach (var id in svg.Descendants().Attributes("id"))
            id.Value = $"{key}-{id.Value}";
        foreach (var use in svg.Descendants().Attributes("clip-path"))
            use.Value = use.Value.Replace("#", $"#{key}-", StringComparison.Ordinal);
        return svg.ToString(SaveOptions.DisableFormatting) + "\n";
    }
}
