using System.Text.Json;
using Nde.Output;

namespace Nde.Studies;

internal static class StudyJson
{
    private const int Schema = 1;

    public static string Of(StudyResults results) => Json.Document(Schema, json =>
        {
            json.WriteString("replicates_version", results.Release ?? Json.Version);
            StudyHeader.WriteDefinition(json, results.Definition);
            json.Objects("exact_values", results.Exact, row =>
                Array.ForEach(row, field => json.Number(field.Name, field.Value))
            );
            json.Objects("results", results.Rows, row => Write(json, results.Definition, row));
            if (results.Definition.WantedPower is { } wanted)
                PowerReport.WriteSmallest(json, results, wanted);
        });

    private static void Write(Utf8JsonWriter json, StudyDefinition study, ResultRow row)
    {
        foreach (var (name, value) in ResultFields.Of(study, row))
        {
            if (value is double number)
                json.WriteNumber(name, number);
            else
                json.WriteString(name, (string?)value);
        }
        json.Objects("failures", ResultFields.Reasons([row]), failure =>
        {
            json.WriteString("reason", failure.Key);
            json.WriteNumber("count", failure.Value);
        });
    }
}
