namespace Nde;

/// <summary>
/// Whether the exposure's effect varies with the mediator. On a scale on which it does not, it does not matter whose
/// mediators are averaged over. A test that does not reject proves nothing.
/// </summary>
public sealed record InteractionCheck
{
    internal InteractionCheck() { }

    /// <summary>The direct effect at the exposed arm's mediators, less that at the unexposed arm's.</summary>
    public double Difference { get; internal init; }

    /// <summary>Of <see cref="Difference"/>.</summary>
    public double StandardError { get; internal init; }

    /// <summary>Two-sided, for the difference scale.</summary>
    public double PValue { get; internal init; }

    /// <summary>The same for the ratio scale. NaN where there are no ratios.</summary>
    public double RatioPValue { get; internal init; } = double.NaN;

    /// <summary>The scale on which the interaction is judged: the headline's.</summary>
    public Scale Scale => double.IsNaN(RatioPValue) ? Scale.Difference : Scale.Ratio;

    /// <summary>The least that the cross-world direct effect can be, without sampling error.</summary>
    public double LowerBound { get; internal init; }

    /// <summary>The most that it can be.</summary>
    public double UpperBound { get; internal init; }
}
