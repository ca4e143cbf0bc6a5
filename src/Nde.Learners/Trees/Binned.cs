namespace Nde.Learners.Trees;

/// <summary>Features with each value replaced by the number of its bin. Trees and splines both search these.</summary>
internal sealed class Binned(Features features, Cuts[] cuts)
{
    public int RowCount { get; } = features.RowCount;

    public Cuts[] Cuts => cuts;

    /// <summary>By column, then by row.</summary>
    public byte[][] Bins { get; } = [.. cuts.Select((cut, column) => cut.Bin(features.Column(column)))];

    /// <summary>Bins training features. Finer bins than these would only cost time: the noise hides the difference.</summary>
    public static Binned Of(Features features)
    {
        var bins = Math.Clamp((int)(1.5 * Math.Sqrt(features.RowCount)), 32, Trees.Cuts.MostBins);
        return new(features, [.. features.Columns.Select(column => new Cuts(column.Raw, bins))]);
    }
}
