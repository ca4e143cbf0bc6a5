using System.Buffers;
using System.Globalization;

namespace Nde.Output;

/// <summary>Writes text into CSV so that it stays text.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\n");

    /// <summary>Quoted where needed. What a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public static string Cell(string text)
    {
        // CSV has no escapes, and is often printed.
        if (text.Any(letter => letter is not ('\t' or '\n') && Inert.IsActive(letter)))
            text = Inert.Text(text);
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !IsNumber(text))
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes) || text is [' ', ..] or [.., ' ']
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value);
}
