using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Nde.Support;

namespace Nde.Estimands;

/// <summary>What must have been measured in a row, beyond its covariates and exposure.</summary>
[Flags]
internal enum Needs
{
    None = 0,
    Outcome = 1,
    Mediators = 2,
}

/// <summary>Some rows of a sample, with the fits that serve them.</summary>
internal interface IRows
{
    Sample Sample { get; }
    int Count { get; }

    /// <summary>How near to 0 or 1 a clipped probability may be.</summary>
    double Trim { get; }

    /// <summary>These rows' values, from a value for each row of the sample. They must not be written to.</summary>
    double[] Take(double[] values);

    double[] Predict(Prediction prediction);
}

/// <summary>One operation of a <see cref="Formula"/>. Equal nodes have equal values, which is how fits come to be shared.</summary>
internal abstract record Node
{
    public static Node One { get; } = new Constant(1);

    public virtual Needs Needs => Parts.Aggregate(Needs.None, (needs, part) => needs | part.Needs);

    /// <summary>The predictions from which, with the data, its value follows.</summary>
    public virtual IEnumerable<Prediction> Predictions => Parts.SelectMany(part => part.Predictions);

    /// <summary>The arm outside which its form makes it 0, if there is one.</summary>
    public virtual int? Arm => null;

    protected virtual IEnumerable<Node> Parts => [];

    public abstract double[] Evaluate(IRows rows);

    /// <summary>The same node on data whose exposure or mediators are replaced. Null leaves them as they are.</summary>
    public virtual Node At(Node? exposure, IReadOnlyList<Node>? mediators) => this;
}

internal sealed record Constant(double Value) : Node
{
    public override double[] Evaluate(IRows rows) => Rows.Filled(rows.Count, Value);
}

/// <summary>A value for each row that no intervention changes.</summary>
internal sealed record Column(Func<Sample, double[]> Values, Needs Measured) : Node
{
    public override Needs Needs => Measured;

    public override double[] Evaluate(IRows rows) => rows.Take(Values(rows.Sample));
}

internal sealed record Exposure : Node
{
    public override double[] Evaluate(IRows rows) => rows.Take(rows.Sample.Source.Exposure.Raw);

    public override Node At(Node? exposure, IReadOnlyList<Node>? mediators) => exposure ?? this;
}

internal sealed record Covariate(string Name) : Node
{
    public override double[] Evaluate(IRows rows) =>
        rows.Take(
            rows.Sample.Covariates.Columns.FirstOrDefault(column => column.Name == Name)?.Raw
                ?? throw new InputException(
                    $"A formula uses the covariate \"{Name}\", which the sample lacks. Add it to `covariates`."
                )
        );
}

internal sealed record Mediator(int Index) : Node
{
    public override Needs Needs => Needs.Mediators;

    public override double[] Evaluate(IRows rows) => rows.Take(Among(rows.Sample.Mediators.Columns).Raw);

    public override Node At(Node? exposure, IReadOnlyList<Node>? mediators) =>
        mediators is null ? this : Among(mediators);

    private T Among<T>(IReadOnlyList<T> columns) =>
        Index >= 0 && Index < columns.Count
            ? columns[Index]
            : throw InputException.Of(
                $"A formula uses mediator {Index}, but there are {columns.Count}, counted from 0."
            );
}

/// <summary>1 where the argument has this value, and 0 elsewhere.</summary>
internal sealed record Indicator(Node Argument, double Value) : Node
{
    public override int? Arm => Argument is Exposure && Value is 0 or 1 ? (int)Value : null;

    protected override IEnumerable<Node> Parts => [Argument];

    public override double[] Evaluate(IRows rows)
    {
        var (argument, values) = (Argument.Evaluate(rows), GC.AllocateUninitializedArray<double>(rows.Count));
        // Which rows match is unpredictable, so the loop has no branch.
        for (var i = 0; i < values.Length; i++)
            values[i] = Unsafe.BitCast<bool, byte>(argument[i] == Value);
        return values;
    }

    public override Node At(Node? exposure, IReadOnlyList<Node>? mediators) =>
        this with
        {
            Argument = Argument.At(exposure, mediators),
        };
}

/// <summary>A function of one node. Without a function, it clips a probability.</summary>
internal sealed record Mapped(Node Argument, Func<double, double>? Function) : Node
{
    protected override IEnumerable<Node> Parts => [Argument];

    public override double[] Evaluate(IRows rows)
    {
        var (argument, values) = (Argument.Evaluate(rows), GC.AllocateUninitializedArray<double>(rows.Count));
        if (Function is null)
            TensorPrimitives.Clamp<double>(argument, rows.Trim, 1 - rows.Trim, values);
        for (var i = 0; Function is not null && i < values.Length; i++)
            values[i] = Function(argument[i]);
        return values;
    }

    public override Node At(Node? exposure, IReadOnlyList<Node>? mediators) =>
        this with
        {
            Argument = Argument.At(exposure, mediators),
        };
}
