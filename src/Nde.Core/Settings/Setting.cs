using System.Globalization;
using Nde.Support;

namespace Nde.Settings;

/// <summary>One of the settings as text.</summary>
/// <param name="Name">Such as <c>folds</c>.</param>
/// <param name="Read">Its values, each spelt one way. Empty if it has none.</param>
/// <param name="Apply">Parses values, and sets them.</param>
internal sealed record Setting(
    string Name,
    Func<AnalysisSettings, IReadOnlyList<string>> Read,
    Func<AnalysisSettings, IReadOnlyList<string>, AnalysisSettings> Apply
)
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static Setting One(
        string name,
        Func<AnalysisSettings, string?> read,
        Func<AnalysisSettings, string, AnalysisSettings> set
    ) =>
        new(
            name,
            settings => read(settings) is { } text ? [text] : [],
            (settings, values) =>
                values is [var text] ? set(settings, text) : throw new InputException($"`{name}` takes one value.")
        );

    public static Setting Flag(
        string name,
        Func<AnalysisSettings, bool> read,
        Func<AnalysisSettings, bool, AnalysisSettings> set
    ) =>
        One(
            name,
            settings => read(settings) ? "true" : null,
            (settings, text) => set(settings, IndexOf(name, text, ["false", "true"]) == 1)
        );

    public static Setting Whole(
        string name,
        Func<AnalysisSettings, long?> read,
        Func<AnalysisSettings, long, AnalysisSettings> set
    ) =>
        One(
            name,
            settings => read(settings)?.ToString(Invariant),
            (settings, text) =>
                long.TryParse(text, NumberStyles.Integer, Invariant, out var value)
                    ? set(settings, value)
                    : throw new InputException($"`{name}` needs a whole number, such as 10, not \"{text}\".")
        );

    public static Setting Count(
        string name,
        Func<AnalysisSettings, long?> read,
        Func<AnalysisSettings, int, AnalysisSettings> set
    ) =>
        Whole(name, read, (settings, value) =>
            value is >= int.MinValue and <= int.MaxValue
                ? set(settings, (int)value)
                : throw InputException.Of($"`{name}` is out of range at {value}. Give a small positive number.")
        );

    public static Setting Number(
        string name,
        Func<AnalysisSettings, double?> read,
        Func<AnalysisSettings, double, AnalysisSettings> set
    ) =>
        One(
            name,
            settings => read(settings)?.ToString(Invariant),
            (settings, text) => set(settings, Parse(name, text))
        );

    public static Setting Numbers(
        string name,
        Func<AnalysisSettings, IReadOnlyList<double>> read,
        Func<AnalysisSettings, IReadOnlyList<double>, AnalysisSettings> set
    ) =>
        new(
            name,
            settings => Texts(read(settings)),
            (settings, texts) => set(settings, texts.Select(text => Parse(name, text)).Distinct().Freeze())
        );

    public static string[] Texts(IEnumerable<double> numbers) =>
        [.. numbers.Select(number => number.ToString(Invariant))];

    /// <summary>The member of an enumeration that has this name.</summary>
    public static T Choose<T>(string setting, string text, Func<T, string> name)
        where T : struct, Enum => Enum.GetValues<T>()[IndexOf(setting, text, [.. Enum.GetValues<T>().Select(name)])];

    private static int IndexOf(string setting, string text, string[] choices) =>
        Spelling.Choose($"`{setting}`", text, choices, reason => new InputException(reason));

    // Adding 0 turns −0 into 0, so that each number has one spelling.
    private static double Parse(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, Invariant, out var value) && double.IsFinite(value)
            ? value + 0.0
            : throw new InputException(
                $"`{name}` needs a finite number, with a point as its decimal mark, not \"{text}\"."
            );
}
