using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Nde.Tests.Snapshots.Formulas;

/// <summary>The command against an R program that was written from the manual's formulas alone.</summary>
public sealed class SecondImplementation
{
    private const string Plain = " --plain";

    private static readonly string[] Numbers = ["estimate", "std_error", "conf_low", "conf_high", "p_value"];
    private static readonly string[] Keys =
    [
        "estimator",
        "term",
        "scale",
        "group",
        "mediator",
        "mediator_value",
        "shift",
        "horizon",
    ];

    private static readonly JsonObject Stored = Read("expected.json").AsObject();
    private static readonly Dictionary<string, JsonNode> Cases = Read("cases.json")
        .AsArray()
        .ToDictionary(each => (string)each!["name"]!, each => each!);

    public static TheoryData<string> Analyses =>
        [
            .. from each in Cases
            from formulas in (string[])((bool?)each.Value["plain"] == false ? [""] : ["", Plain])
            select each.Key + formulas,
        ];

    [Theory]
    [MemberData(nameof(Analyses))]
    public void Nde_gives_the_stored_results(string name)
    {
        var analysis = Cases[name.Replace(Plain, "", StringComparison.Ordinal)];
        var isPlain = name.EndsWith(Plain, StringComparison.Ordinal);
        var bootstraps = isPlain && name.StartsWith("curve", StringComparison.Ordinal);
        var run = NdeCommand.Run([
            "estimate",
            Repository.Reference($"second/data/{analysis["data"]}"),
            .. analysis["options"]!.AsArray().GetValues<string>(),
            .. NdeCommand.Words(
                $"--format json --threads 1{(isPlain ? Plain : "")}{(bootstraps ? " --bootstrap 20" : "")}"
            ),
        ]);
        Compare(Stored[name]!, JsonNode.Parse(run.Succeeded().Output)!["estimates"]!, 1e-6);
    }

    // The stored results let the test above run where R is absent.
    [FactNeeding(Need.R)]
    public void The_r_program_gives_the_stored_results()
    {
        using var r = Process.Start(
            new ProcessStartInfo("Rscript", ["tests/reference/second/run.R"])
            {
                WorkingDirectory = Repository.Root,
                RedirectStandardOutput = true,
            }
        )!;
        var fresh = JsonNode.Parse(r.StandardOutput.ReadToEnd())!.AsObject();
        Assert.Equal(Stored.Select(each => each.Key), fresh.Select(each => each.Key));
        Assert.All(Stored, each => Compare(each.Value!, fresh[each.Key]!, 1e-7));
    }

    private static JsonNode Read(string file) =>
        JsonNode.Parse(File.ReadAllText(Repository.Reference($"second/{file}")))!;

    private static void Compare(JsonNode expected, JsonNode found, double tolerance)
    {
        // A plain analysis of a curve adds bootstrapped rows, whose resamples R cannot draw.
        static Dictionary<string, JsonNode> ByKey(JsonNode rows) =>
            rows.AsArray()
                .Where(row => (string?)row!["estimator"] != "g-computation")
                .ToDictionary(row => string.Join(' ', Keys.Select(key => row![key]?.ToString())).Trim(), row => row!);
        var (wanted, given) = (ByKey(expected), ByKey(found));
        Assert.NotEmpty(wanted);
        Assert.Equal(wanted.Keys.Order(), given.Keys.Order());
        Assert.Empty(
            from row in wanted
            from field in Numbers
            let one = (double?)row.Value[field]
            let other = (double?)given[row.Key][field]
            where
                one != other && !(Math.Abs((one - other) ?? double.NaN) <= tolerance * Math.Max(1, Math.Abs(one ?? 0)))
            select $"{row.Key} {field}: {one} in R, but {other}"
        );
    }
}
