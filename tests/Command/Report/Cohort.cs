using System.Globalization;
using MathNet.Numerics.Distributions;
using Nde.Support;

namespace Nde.Tests.Command.Report;

/// <summary>A small simulated cohort with a column for every kind of analysis, under any names.</summary>
internal static class Cohort
{
    public const string Script = "<script>alert(1)</script>";
    public const string Markup = "IgG_{V2}^{x} & \"y\"";
    public const string Controls = "a\u0001b\uFFFEc\u202Ed";

    private const int Size = 400;

    public static IReadOnlyList<string> LongNames { get; } =
    [
        .. Enumerable
            .Range(1, 30)
            .Select(number =>
                FormattableString.Invariant($"baseline_questionnaire_WELLBEING_subscale_before_randomisation_{number}")
            ),
    ];

    private static string Csv { get; } = Simulate();

    /// <summary>Runs the command with cheap learners. Arguments are split at spaces, but for those in <paramref name="whole"/>.</summary>
    public static CommandRun Estimate(string options, params IEnumerable<string> whole)
    {
        var learners = options.Contains("--learners ", StringComparison.Ordinal) ? "" : "--learners glm";
        var folds = options.Contains("--folds ", StringComparison.Ordinal) ? "" : "--folds 2 --repeats 1";
        return NdeCommand.RunWithInput(
            Csv,
            ["estimate", "-", .. NdeCommand.Words($"{options} {learners} {folds}"), .. whole]
        );
    }

    public static string Report(string options, params IEnumerable<string> whole)
    {
        using var folder = new Scratch();
        Estimate(options, [.. whole, "--report", folder.PathOf("report.html")]).Succeeded();
        return File.ReadAllText(folder.PathOf("report.html"));
    }

    private static string Simulate()
    {
        var random = new SeededRandom(5);
        var rows = Enumerable.Range(0, Size).Select(row => Person(random, row).ToList()).ToList();
        static string Line(IEnumerable<object> cells) =>
            string.Join(
                ',',
                cells.Select(cell =>
                    $"\"{Convert.ToString(cell, CultureInfo.InvariantCulture)!.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                )
            );
        return string.Join(
            '\n',
            rows.Select(row => Line(row.Select(cell => cell.Value))).Prepend(Line(rows[0].Select(cell => cell.Name)))
        );
    }

    private static IEnumerable<(string Name, object Value)> Person(SeededRandom random, int row)
    {
        var (age, arm) = (Normal.Sample(random, 0, 1), row % 2);
        var marker = 0.6 * arm + Normal.Sample(random, 0, 1);
        var score = age - arm - 0.7 * marker + Normal.Sample(random, 0, 1);
        var ill = score > 0 ? 1 : 0;
        return
        [
            ("arm", arm),
            ("age", age),
            ("marker", marker),
            ("other", Normal.Sample(random, 0, 1)),
            ("apart", 20 * arm + Normal.Sample(random, 0, 1)),
            (
                "grade",
                marker < -0.3 ? "low"
                : marker < 0.8 ? "middle"
                : "high"
            ),
            ("score", score),
            ("tiny", 1e-6 * score),
            ("huge", 1e9 * (score + 5)),
            ("ill", ill),
            ("never", ill * (1 - arm)),
            ("rare", row is 2 or 4 or 7 ? 1 : 0),
            ("sampled", ill == 1 || row % 3 == 0 ? 1 : 0),
            ("days", 1 + row * 7 % 100),
            ("site", row / 10),
            ("weight", 1 + row % 5),
            ("gappy", row % 40 == 0 ? "" : Normal.Sample(random, 0, 1)),
            (Script, arm == 1 ? "</svg><img src=x>" : "^{placebo}"),
            (Markup, marker),
            (Controls, score),
            ("抗体の量と中和の力を合わせた非常に長い列の名前です", Normal.Sample(random, 0, 1)),
            .. LongNames.Select(name => (name, (object)Normal.Sample(random, 0, 1))),
        ];
    }
}
