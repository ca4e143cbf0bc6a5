using Nde.Support;

namespace Nde.Learners.Trees;

/// <summary>Predicts from the sum of several trees' values.</summary>
internal sealed class TreeSum(Cuts[] cuts, IReadOnlyList<Tree> trees, Func<double, double> fromSum) : IModel
{
    public IReadOnlyList<double> Predict(Features features)
    {
        var cells = new Cells(new(features, cuts));
        var (sums, scratch) = (new double[cells.Count], new int[cells.Count]);
        foreach (var tree in trees)
            tree.AddTo(sums, cells, scratch);
        return Frozen.Own(Rows.Map(sums.Length, cell => fromSum(sums[cell])).At(cells.OfRow));
    }
}
