using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Nde.Estimands;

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

    public override Node At(Change change) => this with { Argument = Argument.At(change) };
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

    public override Node At(Change change) => this with { Argument = Argument.At(change) };
}
