namespace Nde;

/// <summary>A stored number that its repetition does not bear out.</summary>
public sealed record Discrepancy
{
    internal Discrepancy(string row, string member, double stored, double repeated, double standardErrors) =>
        (Row, Member, Stored, Repeated, StandardErrors) = (row, member, stored, repeated, standardErrors);

    /// <summary>The estimator, the term, the scale and whatever else identifies the row, such as <c>tmle nde ratio</c>.</summary>
    public string Row { get; }

    /// <summary>The number's name in the JSON, such as <c>conf_low</c>.</summary>
    public string Member { get; }

    /// <summary>Its value in the file. NaN for null.</summary>
    public double Stored { get; }

    /// <summary>Its value now. NaN for null.</summary>
    public double Repeated { get; }

    /// <summary>How far apart the two are. Infinite if only one exists, or if one is impossible.</summary>
    public double StandardErrors { get; }
}
