using Nde.Input;
using Nde.Support;

namespace Nde.Plans;

/// <summary>What a file cannot say about itself. Null means that it is detected.</summary>
internal sealed record ReadOptions
{
    public string? Sheet { get; init; }
    public IReadOnlyList<string> MissingCodes { get; init; } = Frozen.Empty<string>();
    public string? Delimiter { get; init; }
    public string? DecimalMark { get; init; }
    public string? Encoding { get; init; }

    public static char ParseDelimiter(string text) =>
        text switch
        {
            [var mark] when Delimiters.CanDelimit(mark) => mark,
            @"\t" => '\t',
            _ => ",;\t| "[Choice.Among("--delimiter", text, "comma", "semicolon", "tab", "bar", "space")],
        };

    public static char ParseDecimalMark(string text) =>
        text is "." or "," ? text[0] : ".,"[Choice.Among("--decimal", text, "point", "comma")];
}
