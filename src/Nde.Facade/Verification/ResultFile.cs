using System.Text.Json;
using Nde.Input;
using Nde.Output;
using Nde.Plans;
using Nde.Support;

namespace Nde.Verification;

/// <summary>What verifying needs of a stored result.</summary>
/// <param name="Path">As the user gave it.</param>
/// <param name="Release">The release that wrote it.</param>
/// <param name="Plan">The plan that repeats it.</param>
/// <param name="Sha256">Of its data. Null if they were in memory.</param>
/// <param name="Estimates">In the file's order.</param>
internal sealed record ResultFile(
    string Path,
    string Release,
    AnalysisPlan Plan,
    string? Sha256,
    IReadOnlyList<EstimateRow> Estimates
)
{
    private const int NewestSchema = 1;

    public static ResultFile Read(string path)
    {
        // The reader follows a byte order mark, because Windows PowerShell redirects output as UTF-16.
        using var reader = new StreamReader(InputFile.Open(path, "result"));
        try
        {
            // A data file that is named by mistake may be very large, so it is refused by its first character.
            if (reader.Peek() is not ('{' or ' ' or '\t' or '\r' or '\n'))
                throw new InvalidDataException("it is not a JSON object");
            using var document = JsonDocument.Parse(reader.ReadToEnd(), new() { AllowDuplicateProperties = false });
            return Of(path, document.RootElement);
        }
        catch (JsonException fault)
        {
            var place = fault.LineNumber is { } before ? FormattableString.Invariant($" at line {before + 1}") : "";
            throw NotAResult(path, $"its JSON is damaged or cut short{place}", fault);
        }
        catch (InvalidDataException fault)
        {
            throw NotAResult(path, fault.Message, fault);
        }
        // This is how the parser answers an escape that stands for half of a character.
        catch (InvalidOperationException fault)
        {
            throw NotAResult(path, "it holds text that is not Unicode", fault);
        }
    }

    public static IReadOnlyList<EstimateRow> EstimatesIn(string json)
    {
        using var document = JsonDocument.Parse(json);
        return EstimatesIn(document.RootElement);
    }

    private static ResultFile Of(string path, JsonElement result)
    {
        if (!result.Required("schema", JsonValueKind.Number).TryGetInt32(out var schema) || schema < 1)
            throw new InvalidDataException("its \"schema\" is not known");
        if (schema > NewestSchema)
            throw InputException.Of(
                $"The result \"{path}\" has format {schema}, which is newer than format {NewestSchema} that this nde reads. Update nde."
            );
        var estimates = EstimatesIn(result);
        return new(
            path,
            result.RequiredText("version"),
            PlanIn(path, result.RequiredText("plan")),
            HashIn(result),
            estimates
        );
    }

    private static IReadOnlyList<EstimateRow> EstimatesIn(JsonElement result) =>
        result.Required("estimates", JsonValueKind.Array).EnumerateArray().Select(EstimateRow.Of).Freeze()
            is { Count: > 0 } rows
            ? rows
            : throw new InvalidDataException("its list of estimates is empty");

    private static AnalysisPlan PlanIn(string path, string text)
    {
        try
        {
            return new PlanReader(path).ReadStored(text);
        }
        catch (InputException fault)
        {
            throw new InputException(
                $"The plan inside the result cannot be read. If a later release wrote it, update nde. {Inert.Text(fault.Message)}",
                fault
            );
        }
    }

    private static string? HashIn(JsonElement result)
    {
        const string Name = "input_sha256";
        if (result.TryGetProperty(Name, out var member) && member.ValueKind == JsonValueKind.Null)
            return null;
        return result.RequiredText(Name) is { Length: 64 } hash && hash.All(char.IsAsciiHexDigitLower)
            ? hash
            : throw new InvalidDataException($"its \"{Name}\" is not a SHA-256 hash");
    }

    private static InputException NotAResult(string path, string reason, Exception fault) =>
        new(
            $"\"{path}\" is not a result that can be verified: {reason}. Name a file that nde estimate --format json wrote.",
            fault
        );
}
