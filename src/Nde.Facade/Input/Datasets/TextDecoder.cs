using System.Text;
using System.Text.Unicode;

namespace Nde.Input.Datasets;

/// <summary>Reads text in the encoding that the user named, else the one that the file declares, else a likely one.</summary>
internal sealed class TextDecoder(Encoding? named)
{
    private static readonly DecoderFallback Unreadable = new DecoderReplacementFallback("\uFFFD");
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private Encoding? _known = named;

    /// <summary>Whether some text was not UTF-8, and was taken to be windows-1252.</summary>
    public bool HasGuessed { get; private set; }

    /// <summary>Without the spaces that pad it, or anything from a zero byte on.</summary>
    public static ReadOnlySpan<byte> Unpadded(ReadOnlySpan<byte> bytes) =>
        (bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes).TrimEnd((byte)' ');

    /// <summary>For the format's own keys and keywords: one letter for each byte.</summary>
    public static string Raw(ReadOnlySpan<byte> bytes) => Encoding.Latin1.GetString(Unpadded(bytes));

    /// <summary>By name if there is one, else by the number of a Windows code page. UTF-8 needs no declaring.</summary>
    public void Declare(string? name, int page)
    {
        var (pages, unused) = (CodePagesEncodingProvider.Instance, EncoderFallback.ReplacementFallback);
        _known ??=
            name is not null ? pages.GetEncoding(name, unused, Unreadable)
            : page is >= 437 and <= ushort.MaxValue ? pages.GetEncoding(page, unused, Unreadable)
            : null;
    }

    public string Read(ReadOnlySpan<byte> bytes)
    {
        bytes = Unpadded(bytes);
        if (_known is not null || Utf8.IsValid(bytes))
            return (_known ?? Encoding.UTF8).GetString(bytes);
        HasGuessed = true;
        return Western.GetString(bytes);
    }
}
