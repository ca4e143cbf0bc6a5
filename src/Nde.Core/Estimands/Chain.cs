using Nde.Support;

namespace Nde.Estimands;

/// <summary>
/// A mean outcome under some intervention, as a chain of regressions. The first step's fit predicts the outcome, and each
/// later one predicts what the step before it passes on. The mean is the average of what the last step passes on, and its
/// efficient estimating function adds each step's weight × (target − fit).
/// </summary>
public sealed record Chain
{
    private Chain(string name) => Name = name;

    /// <summary>What <see cref="Means"/> and the diagnostics call it, such as <c>mean_10</c>.</summary>
    public string Name { get; }

    /// <summary>From the outcome outwards.</summary>
    internal IReadOnlyList<Link> Links { get; private init; } = Frozen.Empty<Link>();

    internal Node Population { get; private init; } = Node.One;
    internal bool IsProjected { get; private init; } = true;
    internal Node PlugIn => ChosenPlugIn ?? Links[^1].Passed;

    /// <summary>The arm whose outcomes alone it weights, if there is one.</summary>
    internal int? Arm => Links[0].Weight.Arm;

    /// <summary>The same, if the mean rests on no other rows at all.</summary>
    internal int? OnlyArm => Links.Count == 1 ? Arm : null;

    /// <summary>
    /// The regression of the outcome on the mediators, in all rows, that a later step averages. Its own error can reach the
    /// mean where the weights leave the rows unbalanced. Null if the chain has no such fit.
    /// </summary>
    internal Fit? AveragedFit =>
        Links is [{ Fit: Prediction { Fit: var fit }, Passed: Prediction passed }, _, ..]
        && passed.Fit == fit
        && fit.Weight == Node.One
        && fit.Predictors.HasFlag(Predictors.Mediators)
            ? fit
            : null;

    internal IEnumerable<Prediction> Predictions =>
        [
            .. Links.SelectMany(link => link.Predictions),
            .. Population.Predictions,
            .. AveragedFit?.AsSeen.Predictions ?? [],
        ];

    private Node? ChosenPlugIn { get; init; }

    /// <summary>A chain of one step.</summary>
    /// <param name="name">It must differ from that of every other mean in the analysis.</param>
    /// <param name="fit">A prediction of the outcome, which need only be right where the weight is not 0.</param>
    /// <param name="weight">How much likelier the row is under the intervention than in the data. It is never negative.</param>
    public static Chain Of(string name, Formula fit, Formula weight)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return new Chain(name).Then(fit, weight);
    }

    /// <summary>Adds a step whose fit predicts what the last one passes on.</summary>
    public Chain Then(Formula fit, Formula weight)
    {
        ArgumentNullException.ThrowIfNull(fit);
        ArgumentNullException.ThrowIfNull(weight);
        var target = Links is [.., var inner] ? inner.Passed : Formula.Outcome.Node;
        return this with { Links = Links.Append(new(target, fit.Node, weight.Node, fit.Node)).Freeze() };
    }

    /// <summary>The last step passes on its fit at changed inputs. By default it passes on the fit as it was given.</summary>
    public Chain Passing(Formula changed) =>
        this with
        {
            Links = Links.SkipLast(1).Append(Links[^1] with { Passed = changed.Node }).Freeze(),
        };

    /// <summary>
    /// Averages over the rows where this is 1, which must follow from their covariates and exposure. The weights must then
    /// average to those rows' share of the sample.
    /// </summary>
    public Chain Among(Formula rows) => this with { Population = rows.Node };

    /// <summary>In a two-phase sample, weights phase two alone and makes no fits to draw on the other rows.</summary>
    public Chain WithoutProjections() => this with { IsProjected = false };

    /// <summary>What g-computation averages, if not what the last step passes on.</summary>
    public Chain WithPlugIn(Formula value) => this with { ChosenPlugIn = value.Node };

    /// <summary>Its name.</summary>
    public override string ToString() => Name;
}
