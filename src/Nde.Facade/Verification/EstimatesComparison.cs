using Nde.Support;

namespace Nde.Verification;

/// <summary>The stored estimates against the repeated ones.</summary>
/// <param name="Discrepancies">The numbers beyond the tolerance, furthest first.</param>
/// <param name="Missing">The names of the stored rows that the repetition lacks.</param>
/// <param name="Matched">How many stored rows it has.</param>
/// <param name="Added">How many more it has.</param>
/// <param name="LargestAgreeing">The greatest distance within the tolerance.</param>
internal sealed record EstimatesComparison(
    IReadOnlyList<Discrepancy> Discrepancies,
    IReadOnlyList<string> Missing,
    int Matched,
    int Added,
    double LargestAgreeing
)
{
    /// <summary>Of an analysis that could not be repeated.</summary>
    public static EstimatesComparison None { get; } = Of([], [], 0);

    public bool Agrees => Discrepancies.Count == 0 && Missing.Count == 0;

    public static EstimatesComparison Of(
        IReadOnlyList<EstimateRow> stored,
        IReadOnlyList<EstimateRow> repeated,
        double tolerance
    )
    {
        var pairs = stored.Select(row => (Stored: row, Repeated: row.CounterpartIn(repeated))).ToList();
        var found = pairs.Select(pair => pair.Repeated).OfType<EstimateRow>().ToList();
        var isBeyond = pairs
            .SelectMany(pair => pair.Repeated is null ? [] : Numbers(pair.Stored, pair.Repeated))
            .OrderByDescending(number => number.StandardErrors)
            .ToLookup(number => number.StandardErrors > tolerance);
        return new(
            isBeyond[true].Freeze(),
            pairs.Where(pair => pair.Repeated is null).Select(pair => pair.Stored.Name).Freeze(),
            found.Count,
            repeated.Except(found).Count(),
            isBeyond[false].FirstOrDefault()?.StandardErrors ?? 0
        );
    }

    private static IEnumerable<Discrepancy> Numbers(EstimateRow stored, EstimateRow repeated)
    {
        var name = stored.Name;
        foreach (var member in stored.Members)
            yield return new(name, member, stored[member], repeated[member], Distance.Of(member, stored, repeated));
    }
}
