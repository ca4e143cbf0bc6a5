namespace Nde;

/// <summary>A confidence interval. Limits that do not exist are NaN.</summary>
public sealed record Interval
{
    internal Interval(double lower, double upper) => (Lower, Upper) = (lower, upper);

    /// <summary>The lower limit.</summary>
    public double Lower { get; }

    /// <summary>The upper limit.</summary>
    public double Upper { get; }

    /// <summary>For example <c>0.45 to 0.94</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Lower:G3} to {Upper:G3}");
}
