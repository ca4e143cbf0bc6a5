using System.Text.Json;
using Nde.Output;

namespace Nde.Verification;

/// <summary>One of a result's <c>estimates</c>.</summary>
/// <param name="Estimator">As the JSON spells it, like the next two.</param>
/// <param name="Term">What is estimated.</param>
/// <param name="Scale">How two means are compared.</param>
/// <param name="Qualifiers">The further identifying members that the row has. A value may be null.</param>
/// <param name="Values">Its numbers, with NaN for null.</param>
internal sealed record EstimateRow(
    string Estimator,
    string Term,
    string Scale,
    IReadOnlyDictionary<string, string?> Qualifiers,
    IReadOnlyDictionary<string, double> Values
)
{
    private static readonly string[] QualifierNames = ["mediator", "mediator_value", "horizon", "shift", "group"];
    private static readonly string[] UsualNumbers =
    [
        "estimate",
        "std_error",
        "statistic",
        "conf_low",
        "conf_high",
        "p_value",
    ];
    private static readonly string[] NumberNames = [.. UsualNumbers, "p_value_holm", "df"];

    /// <summary>For example "tmle nde ratio (horizon = 2)". It is safe to print.</summary>
    public string Name =>
        Inert.Text(
            $"{Estimator} {Term} {Scale}"
                + string.Concat(
                    from name in QualifierNames
                    let value = Qualifiers.GetValueOrDefault(name)
                    where value is not null
                    select $" ({name} = {value})"
                )
        );

    /// <summary>The numbers that this row vouches for. One that every row should have counts as null if it is left out.</summary>
    public IEnumerable<string> Members =>
        NumberNames.Where(name => UsualNumbers.Contains(name) || Values.ContainsKey(name));

    public double this[string member] => Values.GetValueOrDefault(member, double.NaN);

    public static EstimateRow Of(JsonElement row)
    {
        Dictionary<string, T> Present<T>(string[] names, Func<string, JsonElement, T> read) =>
            names
                .Where(name => row.TryGetProperty(name, out _))
                .ToDictionary(name => name, name => read(name, row.GetProperty(name)));
        return new(
            row.RequiredText("estimator"),
            row.RequiredText("term"),
            row.RequiredText("scale"),
            Present(QualifierNames, Label),
            Present(NumberNames, Number)
        );
    }

    /// <summary>
    /// This row among those of another run. A later release may identify a row by more members, so a row that agrees
    /// on all of this one's will do, if it is the only such.
    /// </summary>
    public EstimateRow? CounterpartIn(IEnumerable<EstimateRow> rows)
    {
        var fitting = rows.Where(Describes).ToList();
        return fitting is [var only] ? only : fitting.Find(row => row.Describes(this));
    }

    private bool Describes(EstimateRow other) =>
        (Estimator, Term, Scale) == (other.Estimator, other.Term, other.Scale)
        && Qualifiers.All(own => own.Value == other.Qualifiers.GetValueOrDefault(own.Key));

    private static string? Label(string name, JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Null
            ? value.GetString()
            : Numbers.Exact(Number(name, value));

    private static double Number(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.Null ? double.NaN
        : value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
        : throw JsonMembers.WrongKind(name);
}
