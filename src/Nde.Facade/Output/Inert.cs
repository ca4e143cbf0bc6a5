using System.Text;

namespace Nde.Output;

/// <summary>Users' text, without the characters that a terminal, a page or an editor would act on.</summary>
internal static class Inert
{
    /// <summary>For people to read.</summary>
    public static string Text(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var shown = new StringBuilder();

        // Half of a surrogate pair comes out of this as the replacement character.
        foreach (var letter in text.EnumerateRunes())
            shown.Append(
                letter.Value switch
                {
                    var code when IsControl(code) => " ",
                    var code when IsDirectionMark(code) => "",
                    var code when IsUnsafe(code) => "\uFFFD",
                    _ => letter.ToString(),
                }
            );
        return shown.ToString();
    }

    /// <summary>The same for a message, which keeps its own line breaks. Those within quotes are the user's.</summary>
    public static string Message(string text) =>
        string.Join(
            '"',
            text.Split('"').Select((part, i) => string.Join(i % 2 == 0 ? '\n' : ' ', part.Split('\n').Select(Text)))
        );

    /// <summary>For programs to read: the inside of a string of JSON or TOML, where an escape keeps the character.</summary>
    public static string Escaped(char letter) =>
        IsActive(letter) ? FormattableString.Invariant($"\\u{(int)letter:X4}") : letter.ToString();

    public static bool IsActive(char letter) => IsControl(letter) || IsDirectionMark(letter) || IsUnsafe(letter);

    // With Unicode's own separators of lines and paragraphs.
    private static bool IsControl(int code) => code is < 0x20 or (>= 0x7F and <= 0x9F) or 0x2028 or 0x2029;

    private static bool IsDirectionMark(int code) => code is 0x061C or 0x200E or 0x200F;

    // What XML forbids, and the direction overrides that would reverse the numbers after them.
    private static bool IsUnsafe(int code) =>
        code is (>= 0xFFFD and <= 0xFFFF) or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x206F);
}
