using System.Runtime.CompilerServices;

namespace Nde.Survival;

/// <summary>Running weighted sums of rows, and of their outer products.</summary>
internal sealed class RiskSetSums(int width)
{
    public double Weight { get; private set; }

    public double[] First { get; } = new double[width];

    /// <summary>A symmetric matrix, stored whole.</summary>
    public double[] Second { get; } = new double[width * width];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> row, double weight)
    {
        Weight += weight;
        for (var j = 0; j < row.Length; j++)
        {
            var weighted = weight * row[j];
            First[j] += weighted;
            var products = Second.AsSpan(j * width, row.Length);
            for (var k = 0; k < row.Length; k++)
                products[k] += weighted * row[k];
        }
    }

    public void Clear()
    {
        Weight = 0;
        Array.Clear(First);
        Array.Clear(Second);
    }
}
