namespace Nde;

/// <summary>One arm's size, and the weights that the direct effect gives its phase-two rows.</summary>
public sealed record ArmDiagnostics
{
    internal ArmDiagnostics() { }

    /// <summary>In the whole cohort.</summary>
    public int Rows { get; internal init; }

    /// <summary>Clusters that hold any of its rows; 0 when rows are independent.</summary>
    public int Clusters { get; internal init; }

    /// <summary>Rows whose outcome is not known.</summary>
    public int Censored { get; internal init; }

    /// <summary>In the whole cohort; 0 for a continuous outcome.</summary>
    public int Events { get; internal init; }

    /// <summary>Rows with both mediators and an outcome.</summary>
    public int PhaseTwoRows { get; internal init; }

    /// <summary>Events among those.</summary>
    public int PhaseTwoEvents { get; internal init; }

    /// <summary>The number of equally weighted rows that would be as informative: (Σw)² / Σw².</summary>
    public double EffectiveSize { get; internal init; }

    /// <summary>The largest weight, as a multiple of the arm's average.</summary>
    public double LargestWeight { get; internal init; }
}
