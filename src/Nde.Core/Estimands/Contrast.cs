using Nde.Support;

namespace Nde.Estimands;

/// <summary>How much room a term gets where people read results. JSON and CSV always have every term, on every scale.</summary>
public enum Emphasis
{
    /// <summary>Shown everywhere.</summary>
    Main,

    /// <summary>Left out where several mediators are compared.</summary>
    Supporting,

    /// <summary>Also shown on the headline's scale alone in the printed table, and listed after all others in files.</summary>
    Brief,
}

/// <summary>One term of a result: a mean, a comparison of two, or one comparison as a share of another.</summary>
public sealed record Contrast
{
    private Contrast(string name, string label, params IEnumerable<Chain> means)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentException.ThrowIfNullOrWhiteSpace(label);
        (Name, Label, Means) = (name, label, means.Freeze());
    }

    /// <summary>What files call it, such as <c>nde</c>.</summary>
    public string Name { get; }

    /// <summary>The same in plain words, such as "direct".</summary>
    public string Label { get; }

    /// <summary>One mean, two to compare, or the two pairs of a proportion.</summary>
    internal IReadOnlyList<Chain> Means { get; private init; }

    internal bool Survives { get; private init; }
    internal IReadOnlyList<(string Name, string Value)> Members { get; private init; } =
        Frozen.Empty<(string, string)>();
    internal Emphasis Emphasis { get; private init; }

    /// <summary>A mean on its own.</summary>
    public static Contrast OfMean(string name, string label, Chain mean) => new(name, label, mean);

    /// <summary>The first mean less the second. A binary outcome also gets their ratio, and 1 minus that.</summary>
    public static Contrast Of(string name, string label, Chain first, Chain second) => new(name, label, first, second);

    /// <summary>One comparison over another: their differences, and for a binary outcome their log ratios.</summary>
    public static Contrast OfProportion(string name, string label, Contrast part, Contrast whole) =>
        (part.Means.Count, whole.Means.Count) is (2, 2)
            ? new(name, label, [.. part.Means, .. whole.Means])
            : throw new InputException(
                $"The proportion {name} needs two comparisons of means. Make each with Contrast.Of."
            );

    /// <summary>Declares that it is causal even if something unmeasured drives both the exposure and the mediators.</summary>
    public Contrast SurvivingConfounding() => this with { Survives = true };

    /// <summary>Declares it one point of a curve over the mediator. The points of a curve share their name.</summary>
    public Contrast AtMediatorValue(string value) => At(Member.MediatorValue, value);

    /// <summary>Tells it from other terms of its name. JSON gets a member for it, and CSV a column.</summary>
    public Contrast At(string member, string value) =>
        this with
        {
            Members = Members.Where(each => each.Name != member).Append((member, value)).Freeze(),
        };

    /// <summary>The default is <see cref="Emphasis.Main"/>.</summary>
    public Contrast WithEmphasis(Emphasis emphasis) => this with { Emphasis = emphasis };

    internal Contrast Within(string label, Node members) =>
        At(Member.Group, label) with
        {
            Means = Means.Select(mean => mean.Within(label, members)).Freeze(),
        };
}
