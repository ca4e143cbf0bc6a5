using Nde.Support;

namespace Nde.Estimands;

/// <summary>
/// A number for each row, made of the data and of the predictions of fits. An estimand's weights and targets are
/// formulas: <c>Formula.InArm(1) / Fit.Propensity.Chance(1)</c> is the exposed rows' inverse probability weight.
/// </summary>
public sealed record Formula
{
    internal Formula(Node node) => Node = node;

    /// <summary>A: 1 for the exposed, and 0 for the unexposed.</summary>
    public static Formula Exposure { get; } = new(new Exposure());

    /// <summary>Y, which a fit may have as its target.</summary>
    public static Formula Outcome { get; } = new(new Column(sample => sample.Outcome, Needs.Outcome));

    internal Node Node { get; }

    /// <summary>The same number in every row.</summary>
    public static Formula Of(double value) => new(new Constant(value));

    /// <summary>1 in this arm, and 0 in the other.</summary>
    public static Formula InArm(int arm) => Exposure.Is(arm);

    /// <summary>A column of the covariates.</summary>
    public static Formula Covariate(string name) => new(new Covariate(name));

    /// <summary>A column of the mediators, counted from 0.</summary>
    public static Formula Mediator(int index) => new(new Measurement(index, IsIntermediate: false));

    /// <summary>A column of the intermediate confounders, counted from 0.</summary>
    public static Formula Intermediate(int index) => new(new Measurement(index, IsIntermediate: true));

    /// <summary>
    /// A ratio of densities, learned as the smoothest weights that give some features the means that an intervention would.
    /// Its logarithm is linear in them, and <c>seen × ratio × asSeen</c> averages what <c>wanted × asWanted</c> does.
    /// </summary>
    /// <param name="seen">The weight that each row has before the ratio.</param>
    /// <param name="asSeen">The features.</param>
    /// <param name="wanted">Each row's weight under the intervention.</param>
    /// <param name="asWanted">The same features under the intervention.</param>
    public static Formula Balancing(
        Formula seen,
        IEnumerable<Formula> asSeen,
        Formula wanted,
        IEnumerable<Formula> asWanted
    ) => new(new Balanced(seen.Node, Nodes(asSeen), wanted.Node, Nodes(asWanted)));

    /// <summary>The sum.</summary>
    public static Formula operator +(Formula left, Formula right) =>
        new(Arithmetic.Of(left.Node, Operation.Plus, right.Node));

    /// <summary>The difference.</summary>
    public static Formula operator -(Formula left, Formula right) =>
        new(Arithmetic.Of(left.Node, Operation.Minus, right.Node));

    /// <summary>The product.</summary>
    public static Formula operator *(Formula left, Formula right) =>
        new(Arithmetic.Of(left.Node, Operation.Times, right.Node));

    /// <summary>The quotient.</summary>
    public static Formula operator /(Formula left, Formula right) =>
        new(Arithmetic.Of(left.Node, Operation.Over, right.Node));

    /// <summary>1 where it has this value, and 0 elsewhere.</summary>
    public Formula Is(double value) => new(new Indicator(Node, value));

    /// <summary>Any function of it. The function must have no side effects.</summary>
    public Formula Map(Func<double, double> transform)
    {
        ArgumentNullException.ThrowIfNull(transform);
        return new(new Mapped(Node, transform));
    }

    /// <summary>What it would be with another exposure.</summary>
    public Formula AtExposure(int arm) => AtDose(Of(arm));

    /// <summary>The same for an exposure that differs from row to row.</summary>
    public Formula AtDose(Formula exposure) => new(Node.At(new(exposure.Node)));

    /// <summary>What it would be with other mediators: one formula for each of their columns.</summary>
    public Formula AtMediators(params IEnumerable<Formula> columns) => new(Node.At(new(Mediators: Nodes(columns))));

    /// <summary>Its average over the mediators of the rows in one arm that are like each row.</summary>
    /// <param name="arm">Where the mediators are drawn from.</param>
    /// <param name="likeness">Functions of the covariates in which like rows agree, such as the mediators' fitted means.</param>
    public Formula OverMediators(int arm, IEnumerable<Formula> likeness) =>
        new((Node as Redrawn ?? new(Node)) with { Mediators = new(arm, Nodes(likeness), AreIntermediates: false) });

    /// <summary>The same for the intermediates. With both, each is drawn apart from the other.</summary>
    public Formula OverIntermediates(int arm, IEnumerable<Formula> likeness) =>
        new((Node as Redrawn ?? new(Node)) with { Intermediates = new(arm, Nodes(likeness), AreIntermediates: true) });

    internal static IReadOnlyList<Node> Nodes(IEnumerable<Formula> formulas) =>
        formulas.Select(formula => formula.Node).Freeze();
}
