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
    public static Formula Mediator(int index) => new(new Mediator(index));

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
    public Formula AtExposure(int arm) => new(Node.At(new Constant(arm), null));

    /// <summary>What it would be with other mediators: one formula for each of their columns.</summary>
    public Formula AtMediators(params IEnumerable<Formula> columns) =>
        new(Node.At(null, columns.Select(column => column.Node).Freeze()));
}
