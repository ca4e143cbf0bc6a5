using System.Globalization;
using System.Text;

namespace Nde.Plans;

/// <summary>An analysis as a TOML file. Writing one, which every result does, leaves the TOML parser unloaded.</summary>
internal static class PlanFile
{
    public const int Version = 1;

    public static AnalysisPlan Read(string path) => new PlanReader(path).Read();

    /// <summary>The plan that repeats a run.</summary>
    public static string Write(AnalysisPlan plan)
    {
        var text = new StringBuilder($"version = {Value((long)Version)}\n");
        if (plan.Data is { } data)
            text.Append("data = ").Append(Value(data)).Append('\n');
        foreach (var (option, value) in PlanOptions.Recorded(plan))
            text.Append(option.Key).Append(" = ").Append(Value(value)).Append('\n');
        return text.ToString();
    }

    private static string Value(object value) =>
        value switch
        {
            true => "true",
            string text => $"\"{string.Concat(text.Select(Escaped))}\"",
            IEnumerable<string> items => $"[{string.Join(", ", items.Select(Value))}]",
            IEnumerable<double> numbers => $"[{string.Join(", ", numbers.Select(number => Value(number)))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static string Escaped(char letter) => letter is '"' or '\\' ? $"\\{letter}" : Output.Inert.Escaped(letter);
}
