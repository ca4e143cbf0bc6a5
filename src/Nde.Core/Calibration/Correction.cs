namespace Nde;

/// <summary>What the small-sample corrections did to one mean.</summary>
public sealed record Correction
{
    internal Correction(Estimator estimator, string mean) => (Estimator, Mean) = (estimator, mean);

    /// <summary>Whose estimate it is.</summary>
    public Estimator Estimator { get; }

    /// <summary>Such as <c>mean_10</c>.</summary>
    public string Mean { get; }

    /// <summary>How many rows had their weight capped.</summary>
    public int RowsCapped { get; internal init; }

    /// <summary>The share of the weights' total that lay above the cap.</summary>
    public double WeightRemoved { get; internal init; }

    /// <summary>The standard error over the one that the influence values alone give.</summary>
    public double ErrorFactor { get; internal init; }
}
