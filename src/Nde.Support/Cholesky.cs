namespace Nde.Support;

/// <summary>
/// Solves symmetric systems, leaving out each unknown whose column the earlier ones already span. Library
/// factorisations refuse such a matrix, or choose for themselves which column goes.
/// </summary>
internal sealed class Cholesky(int width)
{
    // The lower triangle, with each diagonal entry inverted: zero there marks an unknown that is left out.
    private readonly double[] _factor = new double[width * width];

    /// <summary>
    /// The smallest share of a kept column's squared length that the earlier columns left unexplained.
    /// </summary>
    public double SmallestPivot { get; private set; }

    public bool Keeps(int unknown) => _factor[unknown * width + unknown] > 0;

    /// <summary>Factors a matrix. A column goes if no more than <paramref name="tolerance"/> of it is new.</summary>
    public void Factor(ReadOnlySpan<double> matrix, double tolerance)
    {
        SmallestPivot = 1;
        for (var i = 0; i < width; i++)
        {
            var row = _factor.AsSpan(i * width, i + 1);
            for (var j = 0; j < i; j++)
                row[j] = (matrix[i * width + j] - Dot(_factor.AsSpan(j * width, j), row)) * _factor[j * width + j];
            var whole = matrix[i * width + i];
            var unexplained = whole - Dot(row[..i], row);
            var kept = whole > 0 && unexplained > tolerance * whole;
            row[i] = kept ? 1 / Math.Sqrt(unexplained) : 0;
            if (kept)
                SmallestPivot = Math.Min(SmallestPivot, unexplained / whole);
        }
    }

    /// <summary>Replaces the right-hand side by the solution, which is zero for unknowns that were left out.</summary>
    public void Solve(Span<double> values)
    {
        for (var i = 0; i < width; i++)
            values[i] = (values[i] - Dot(_factor.AsSpan(i * width, i), values)) * _factor[i * width + i];
        for (var i = width - 1; i >= 0; i--)
        {
            var solved = values[i] *= _factor[i * width + i];
            for (var j = 0; j < i; j++)
                values[j] -= solved * _factor[i * width + j];
        }
    }

    /// <summary>One row of the factor. Its last entry, the diagonal one, is inverted.</summary>
    public ReadOnlySpan<double> Row(int unknown) => _factor.AsSpan(unknown * width, unknown + 1);

    /// <summary>One diagonal entry of the inverse.</summary>
    public double InverseAt(int unknown, Span<double> spare)
    {
        var column = spare[..(width - unknown)];
        for (var i = unknown; i < width; i++)
        {
            var known = Dot(_factor.AsSpan(i * width + unknown, i - unknown), column);
            column[i - unknown] = ((i == unknown ? 1 : 0) - known) * _factor[i * width + i];
        }
        return Dot(column, column);
    }

    /// <summary>The dot product over the length of <paramref name="left"/>.</summary>
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }
}
