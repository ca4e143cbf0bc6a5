using System.Numerics.Tensors;
using Nde.Support;

namespace Nde.Learners.HighlyAdaptive;

/// <summary>The Cholesky factor of a matrix that gains and loses one unknown at a time.</summary>
internal sealed class UpdatedCholesky
{
    // An unknown that the others span gets a pivot of this share, so a solution runs far along the idle direction.
    private const double Ridge = 1e-10;

    // The lower triangle. Each row has its diagonal entry inverted.
    private readonly List<double[]> _rows = [];

    public void Clear() => _rows.Clear();

    /// <summary>Takes over the matrix's new last row, which ends at its positive diagonal entry.</summary>
    public void Append(double[] row)
    {
        var last = _rows.Count;
        SolveLower(row);
        var unexplained = row[last] - Dot(row, row, last);
        row[last] = 1 / Math.Sqrt(Math.Max(unexplained, 0) + Ridge * row[last]);
        _rows.Add(row);
    }

    /// <summary>Each later row then reaches one place past the diagonal, which a rotation folds back.</summary>
    public void RemoveAt(int index)
    {
        _rows.RemoveAt(index);
        Span<(double Cos, double Sin)> rotations = stackalloc (double, double)[_rows.Count];
        for (var i = index; i < _rows.Count; i++)
        {
            var row = _rows[i];
            var carried = row[index];
            for (var j = index; j < i; j++)
            {
                var ((cos, sin), next) = (rotations[j], row[j + 1]);
                row[j] = cos * carried + sin * next;
                carried = cos * next - sin * carried;
            }
            var beyond = 1 / row[i + 1];
            row[i] = 1 / Math.Sqrt(carried * carried + beyond * beyond);
            rotations[i] = (carried * row[i], beyond * row[i]);
        }
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    public void Solve(Span<double> values)
    {
        SolveLower(values);
        for (var i = _rows.Count - 1; i >= 0; i--)
        {
            var row = _rows[i];
            var solved = values[i] *= row[i];
            TensorPrimitives.MultiplyAdd(row.AsSpan(0, i), -solved, values[..i], values[..i]);
        }
    }

    private void SolveLower(Span<double> values)
    {
        for (var i = 0; i < _rows.Count; i++)
            values[i] = (values[i] - Dot(_rows[i], values, i)) * _rows[i][i];
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int length) =>
        Cholesky.Dot(left[..length], right);
}
