namespace Nde.Learners.Trees;

/// <summary>Features with each value replaced by the number of its bin. Trees and splines both search these.</summary>
internal sealed class Binned(Features features, Cuts[] cuts)
{
    public int RowCount { get; } = features.RowCount;

    public Cuts[] Cuts => cuts;

    /// <summary>By column, then by row.</summary>
    public byte[][] Bins { get; } = [.. cuts.Select((cut, column) => cut.Bin(features.Column(column)))];

    /// <summary>Bins training features. Finer bins than these would only cost time: the noise hides the difference.</summary>
    public static Binned ForTrees(Features features) => Of(features, BinCount(features, 2), Quantiles.MostSorted);

    /// <summary>A spline joins its knots by lines, so it needs fewer bins than a tree, and a sample of the rows can place them.</summary>
    public static Binned ForSplines(Features features)
    {
        var bins = BinCount(features, 1.5);
        return Of(features, bins, mostSorted: 8 * bins);
    }

    private static int BinCount(Features features, double perRootOfRows) =>
        Math.Clamp((int)(perRootOfRows * Math.Sqrt(features.RowCount)), 32, Trees.Cuts.MostBins);

    private static Binned Of(Features features, int bins, int mostSorted) =>
        new(features, [.. features.Columns.Select(column => new Cuts(column.Raw, bins, mostSorted))]);
}
