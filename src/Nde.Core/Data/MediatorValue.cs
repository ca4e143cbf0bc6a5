using System.Globalization;
using Nde.Support;

namespace Nde;

/// <summary>A value at which the mediator is held.</summary>
/// <param name="Label">The number or category, as the user knows it.</param>
/// <param name="Columns">The same as a row of the mediator's features: the number, or a category's indicators.</param>
internal sealed record MediatorValue(string Label, IReadOnlyList<double> Columns)
{
    public static MediatorValue Of(double value) =>
        Data.ColumnChecks.IsUsable(value)
            ? new(value.ToString(CultureInfo.InvariantCulture), Frozen.Own([value]))
            : throw InputException.Of($"--cde needs finite values of the mediator, not {value}.");

    public bool Matches(Features mediators, int row)
    {
        for (var j = 0; j < Columns.Count; j++)
        {
            if (mediators.Column(j)[row] != Columns[j])
                return false;
        }
        return true;
    }

    /// <summary>Mediators that have this value in every row.</summary>
    public Features Throughout(Features mediators, int rowCount) =>
        new(rowCount, Columns.Select((value, j) => mediators.Columns[j].Holding(Rows.Filled(rowCount, value))));
}
