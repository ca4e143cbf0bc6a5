namespace Nde;

/// <summary>A row that moves the direct effect more than most.</summary>
public sealed record InfluentialRow
{
    internal InfluentialRow(int line, double shift, double varianceShare) =>
        (Line, Shift, VarianceShare) = (line, shift, varianceShare);

    /// <summary>Its line in the file, or its row in the table, counting from 1.</summary>
    public int Line { get; }

    /// <summary>About how much it adds to the difference.</summary>
    public double Shift { get; }

    /// <summary>Its share of the sum of all rows' squared shifts.</summary>
    public double VarianceShare { get; }
}
