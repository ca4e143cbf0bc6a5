using Nde.Plans;

namespace Nde.Coding;

/// <summary>A table's columns turned into numbers, with an account of what was done to get there.</summary>
/// <param name="Observations">Ready for <see cref="Sample.Of"/>, with each row's place in the source.</param>
/// <param name="Roles">The roles, with names spelt as the table spells them.</param>
/// <param name="FoldLabels">From the fold column, if there is one.</param>
/// <param name="ExposedLabel">The exposure's value in the exposed arm, as the table has it.</param>
/// <param name="UnexposedLabel">The same for the unexposed arm.</param>
/// <param name="EventLabel">The value that counts as an event; null for a continuous outcome.</param>
/// <param name="LineUnit">What a row's place counts: lines of a text file, or rows of a table.</param>
/// <param name="RowsRead">The table's rows, before any was left out.</param>
/// <param name="Exclusions">The rows left out, by reason, in the order applied.</param>
/// <param name="Warnings">What may change the reader's trust in the result.</param>
/// <param name="Notes">What was done that the user did not spell out.</param>
internal sealed record CodedData(
    Observations Observations,
    ColumnRoles Roles,
    IReadOnlyList<int>? FoldLabels,
    string ExposedLabel,
    string UnexposedLabel,
    string? EventLabel,
    string LineUnit,
    int RowsRead,
    IReadOnlyList<Exclusion> Exclusions,
    IReadOnlyList<Notice> Warnings,
    IReadOnlyList<Notice> Notes
)
{
    public IReadOnlyList<Gap> Gaps { get; init; } = [];
}

/// <summary>The rows of the table in which a column is missing by accident, and what was done about them.</summary>
internal sealed record Gap(string Column, int[] Rows, string Treatment);

/// <summary>Rows that were left out for one reason, such as <c>"age" is missing</c>.</summary>
internal sealed record Exclusion(string Reason, int Rows);
