using System.Globalization;

namespace Nde.Benchmarks.Figures;

/// <summary>One row of what <c>nde study --format csv</c> prints.</summary>
internal sealed class StudyRow(Dictionary<string, string> cells)
{
    /// <summary>Empty if the study has no such column.</summary>
    public string this[string column] => cells.GetValueOrDefault(column, "");

    public double Deviation => Math.Sqrt(Number("variance"));

    public static List<StudyRow> All(string csv)
    {
        var lines = Array.ConvertAll(csv.Split('\n'), line => line.Split(','));
        return [.. lines.Skip(1).Select(line => new StudyRow(lines[0].Zip(line).ToDictionary()))];
    }

    public static string Shown(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture) is var text && text.Trim('-', '0', '.').Length == 0
            ? text.TrimStart('-')
            : text.Replace('-', '−');

    public double Number(string column) => double.Parse(cells[column], CultureInfo.InvariantCulture);

    public string Shown(string column, string format = "F3") => Shown(Number(column), format);
}
