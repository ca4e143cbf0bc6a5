using System.Text;
using Nde.Tests.Command.Input;

namespace Nde.Tests.Command.Datasets;

/// <summary>Writes what haven cannot, such as bytes, floats and the other byte order. haven checks the result.</summary>
/// <param name="grid">A column named byte, int, long, float or strl has that type; others are doubles or text.</param>
/// <param name="release">115, 117, 118 or 119.</param>
/// <param name="isBigEndian">The byte order.</param>
internal sealed class StataWriter(Grid grid, int release = 118, bool isBigEndian = false)
{
    private readonly Bytes _file = new(isBigEndian);
    private readonly long[] _map = new long[14];
    private readonly Dictionary<string, (int Code, string Text)[]> _labels = [];
    private int _sections = 2;

    private bool IsTagged => release >= 117;

    private int NameWidth => release >= 118 ? 129 : 33;

    public StataWriter Labelled(string name, params (int Code, string Text)[] labels)
    {
        _labels[name] = labels;
        return this;
    }

    public byte[] ToBytes()
    {
        var (names, mapStart) = (grid.Names, Header());
        var types = Array.ConvertAll(names, TypeOf);
        Section("variable_types", () =>
            _file.Whole(IsTagged ? 2 : 1, types.Select(type => (long)(IsTagged ? type.Code : type.OldCode)))
        );
        Texts("varnames", NameWidth, name => name);
        Section("sortlist", () => _file.Text("", (names.Length + 1) * (release == 119 ? 4 : 2)));
        Texts("formats", release >= 118 ? 57 : 49, _ => "%9.0g");
        Texts("value_label_names", NameWidth, name => _labels.ContainsKey(name) ? name : "");
        Texts("variable_labels", release >= 118 ? 321 : 81, _ => "");
        Section("characteristics", Characteristic);
        Section("data", () => EachCell((cell, column, row) => Cell(types[column].Code, cell, column, row)));
        Section("strls", () =>
            EachCell((cell, column, row) => LongText(types[column].Code == 32768 ? cell : "", column, row))
        );
        Section("value_labels", () => _labels.ToList().ForEach(set => Labels(set.Key, set.Value)));
        if (!IsTagged)
            return [.. _file.All];
        (_map[1], _map[12], _map[13]) = (
            mapStart - "<map>".Length,
            _file.All.Count,
            _file.Text("</stata_dta>").All.Count
        );
        return
        [
            .. _file.All[..mapStart],
            .. new Bytes(isBigEndian).Whole(8, _map).All,
            .. _file.All[(mapStart + 14 * 8)..],
        ];
    }

    private (int Code, int OldCode) TypeOf(string name) =>
        name switch
        {
            "byte" => (65530, 251),
            "int" => (65529, 252),
            "long" => (65528, 253),
            "float" => (65527, 254),
            "strl" when IsTagged => (32768, 0),
            _ => Grid.Number(grid[0, name]) is null ? (20, 20) : (65526, 255),
        };

    private int Header()
    {
        if (!IsTagged)
            return _file
                .Whole(1, release, isBigEndian ? 1 : 2, 1, 0)
                .Whole(2, grid.Names.Length)
                .Whole(4, grid.Rows.Length)
                .Text("", 99)
                .All.Count;
        _file.Text(
            $"<stata_dta><header><release>{Grid.Text(release)}</release><byteorder>{(isBigEndian ? "MSF" : "LSF")}</byteorder><K>"
        );
        _file
            .Whole(release == 119 ? 4 : 2, grid.Names.Length)
            .Text("</K><N>")
            .Whole(release == 117 ? 4 : 8, grid.Rows.Length);
        _file
            .Text("</N><label>")
            .Whole(release == 117 ? 1 : 2, 0)
            .Text("</label><timestamp>\0</timestamp></header><map>");
        var mapStart = _file.All.Count;
        _file.Whole(8, _map).Text("</map>");
        return mapStart;
    }

    private void Characteristic()
    {
        _file.Text(IsTagged ? "<ch>" : "\u0001").Whole(4, 2 * NameWidth + 2);
        _file.Text("_dta", NameWidth).Text("note0", NameWidth).Text("1\0").Text(IsTagged ? "</ch>" : "\0\0\0\0\0");
    }

    private void Cell(int type, string cell, int column, int row)
    {
        var number = Grid.Number(cell) ?? Math.ScaleB(1, 1023);
        var split = release switch
        {
            117 => 4,
            118 => 2,
            _ => 3,
        };
        _ = type switch
        {
            65530 => _file.Whole(1, (long)number),
            65529 => _file.Whole(2, (long)number),
            65528 => _file.Whole(4, (long)number),
            65527 => _file.Whole(4, BitConverter.SingleToInt32Bits((float)number)),
            65526 => _file.Real(number),
            32768 => cell == "" ? _file.Whole(8, 0) : _file.Whole(split, column + 1).Whole(8 - split, row + 1),
            _ => _file.Text(cell, type),
        };
    }

    private void LongText(string text, int column, int row)
    {
        if (text.Length > 0)
            _file
                .Text("GSO")
                .Whole(4, column + 1)
                .Whole(release == 117 ? 4 : 8, row + 1)
                .Whole(1, 130)
                .Whole(4, Size(text))
                .Text(text + '\0');
    }

    private void Labels(string name, (int Code, string Text)[] labels)
    {
        long[] starts =
        [
            .. Enumerable.Range(0, labels.Length + 1).Select(i => labels.Take(i).Sum(label => Size(label.Text))),
        ];
        _file.Text(IsTagged ? "<lbl>" : "").Whole(4, 8 + 8 * labels.Length + starts[^1]).Text(name, NameWidth + 3);
        _file.Whole(4, [labels.Length, starts[^1], .. starts[..^1], .. labels.Select(label => label.Code)]);
        _file.Text(string.Concat(labels.Select(label => label.Text + '\0'))).Text(IsTagged ? "</lbl>" : "");
    }

    private static long Size(string text) => Encoding.UTF8.GetByteCount(text) + 1;

    private void EachCell(Action<string, int, int> write)
    {
        foreach (var (row, cells) in grid.Rows.Index())
        foreach (var (column, cell) in cells.Index())
            write(cell, column, row);
    }

    private void Texts(string tag, int width, Func<string, string> text) =>
        Section(tag, () => Array.ForEach(grid.Names, name => _file.Text(text(name), width)));

    private void Section(string tag, Action write)
    {
        _map[_sections++] = _file.All.Count;
        _file.Text(IsTagged ? $"<{tag}>" : "");
        write();
        _file.Text(IsTagged ? $"</{tag}>" : "");
    }
}
