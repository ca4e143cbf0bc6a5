using System.Text.Json.Nodes;

namespace Nde.Tests.Command.Verification;

/// <summary>A copy of a result that release 0.1.0 stored, in a folder with its data, for a test to alter.</summary>
internal sealed class ArchivedResult : IDisposable
{
    public ArchivedResult(string result = "result-1-plain.json", string data = "vaccine.csv")
    {
        Json = JsonNode.Parse(File.ReadAllText(Repository.Reference($"stored/{result}")))!;
        DataPath = Files.PathOf(data);
        File.Copy(Repository.Reference(data), DataPath);
    }

    public Scratch Files { get; } = new();
    public string DataPath { get; }
    public JsonNode Json { get; private set; }
    public JsonArray Rows => Json["estimates"]!.AsArray();

    /// <summary>Replaces the result with the one that this build gives for its plan.</summary>
    public void Renew(params string[] options)
    {
        var plan = Files.Write("plan.toml", (string)Json["plan"]!);
        Json = JsonNode.Parse(
            NdeCommand.Run(["estimate", "--plan", plan, "--format", "json", .. options]).Succeeded().Output
        )!;
    }

    public JsonNode Row(string term, string scale) =>
        Rows.First(row => (string?)row!["term"] == term && (string?)row["scale"] == scale)!;

    /// <summary>Moves the direct effect and its limits together, as a change in the arithmetic would.</summary>
    public void MoveDirectEffect(double standardErrors)
    {
        var row = Row("nde", "difference");
        foreach (var member in (string[])["estimate", "conf_low", "conf_high"])
            row[member] = (double)row[member]! + standardErrors * (double)row["std_error"]!;
    }

    public void ChangeDataLine(int number, Func<string, string> change)
    {
        var lines = File.ReadAllLines(DataPath);
        lines[number - 1] = change(lines[number - 1]);
        File.WriteAllText(DataPath, string.Join('\n', lines) + "\n");
    }

    public string Save() => Files.Write("result.json", Json.ToJsonString());

    public CommandRun Run(params string[] options) => NdeCommand.Run(["verify", Save(), .. options]);

    public VerificationResult Verify() => StoredResult.OfFile(Save()).Verify();

    public void Dispose() => Files.Dispose();
}
