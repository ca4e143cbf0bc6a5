using System.Text;

namespace Nde.Tests.Command.Datasets;

/// <summary>Builds a binary file in either byte order.</summary>
internal sealed class Bytes(bool isBigEndian)
{
    public List<byte> All { get; } = [];

    /// <summary>A copy with every <paramref name="old"/> replaced. A letter stands for the byte of its number.</summary>
    public static byte[] Patched(byte[] file, string old, string replacement)
    {
        var text = Encoding.Latin1.GetString(file);
        Assert.Contains(old, text, StringComparison.Ordinal);
        return Encoding.Latin1.GetBytes(text.Replace(old, replacement, StringComparison.Ordinal));
    }

    public Bytes Whole(int size, params IEnumerable<long> values)
    {
        foreach (var value in values)
            All.AddRange(
                Enumerable.Range(0, size).Select(i => (byte)(value >> (8 * (isBigEndian ? size - 1 - i : i))))
            );
        return this;
    }

    public Bytes Real(double value) => Whole(8, BitConverter.DoubleToInt64Bits(value));

    public Bytes Text(string text, int width = 0, char padding = '\0')
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        All.AddRange([.. bytes, .. Enumerable.Repeat((byte)padding, Math.Max(0, width - bytes.Length))]);
        return this;
    }
}
