using System.Globalization;
using System.Text;
using OxyPlot;

namespace Nde.Plots;

/// <summary>A style of text in a plot, which can tell how much of it fits.</summary>
internal sealed record Lettering(double Size, OxyColor Colour, double Weight = FontWeights.Normal)
{
    public static Lettering Body { get; } = new(12.5, OxyColor.FromRgb(30, 30, 30));
    public static Lettering Strong { get; } = Body with { Weight = FontWeights.Bold };
    public static Lettering Note { get; } = new(11.5, PlotStyle.Reference);

    /// <summary>By Arial's metrics for ASCII, and by a letter's kind beyond it. <see cref="SvgText"/> holds text to this.</summary>
    public double Width(string text) =>
        new PixelMetrics().MeasureText(string.Concat(text.Where(char.IsAscii)), "Helvetica", Size, Weight).Width
        + Size * text.EnumerateRunes().Where(letter => !letter.IsAscii).Sum(UsualWidth);

    /// <summary>Cuts from the middle, since long names tend to differ at their ends.</summary>
    public string Shorten(string text, double room)
    {
        var letters = new StringInfo(text);
        var (count, shortened) = (letters.LengthInTextElements, text);
        for (var half = Math.Min((count - 1) / 2, (int)(room / 4)); half > 0 && Width(shortened) > room; half--)
            shortened = $"{letters.SubstringByTextElements(0, half)}…{letters.SubstringByTextElements(count - half)}";
        return shortened;
    }

    // As a share of the font's size. East Asian letters, the ellipsis and pictures fill a square.
    private static double UsualWidth(Rune letter) =>
        Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
        : letter.Value is '…' or '—' or >= 0x2E80 ? 1
        : Rune.IsUpper(letter) ? 0.72
        : 0.57;
}
