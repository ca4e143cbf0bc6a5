using System.Numerics.Tensors;

namespace Nde.Estimands;

internal enum Operation
{
    Plus,
    Minus,
    Times,
    Over,
}

/// <summary>Two nodes combined. Zero times or over anything is zero, so that a weight need only exist where it counts.</summary>
internal sealed record Arithmetic(Node Left, Operation Operation, Node Right) : Node
{
    public override int? Arm =>
        Operation == Operation.Times ? Left.Arm ?? Right.Arm
        : Operation == Operation.Over ? Left.Arm
        : null;

    protected override IEnumerable<Node> Parts => [Left, Right];

    /// <summary>Leaves out factors of 1, so that formulas which differ in nothing else are equal.</summary>
    public static Node Of(Node left, Operation operation, Node right) =>
        operation is Operation.Times or Operation.Over && right == One ? left
        : operation == Operation.Times && left == One ? right
        : new Arithmetic(left, operation, right);

    /// <summary>A product as its factors that every row has, and those that need the mediators.</summary>
    public static (Node Known, Node Measured) Factors(Node product)
    {
        if (!product.Needs.HasFlag(Needs.Mediators))
            return (product, One);
        if (product is not Arithmetic { Operation: Operation.Times or Operation.Over } both)
            return (One, product);
        var (left, right) = (Factors(both.Left), Factors(both.Right));
        return (Of(left.Known, both.Operation, right.Known), Of(left.Measured, both.Operation, right.Measured));
    }

    public override double[] Evaluate(IRows rows)
    {
        var (left, right) = (Left.Evaluate(rows), Right.Evaluate(rows));
        var values = GC.AllocateUninitializedArray<double>(left.Length);
        if (Operation == Operation.Times)
            TensorPrimitives.Multiply<double>(left, right, values);
        else if (Operation == Operation.Over)
            TensorPrimitives.Divide<double>(left, right, values);
        else if (Operation == Operation.Plus)
            TensorPrimitives.Add<double>(left, right, values);
        else
            TensorPrimitives.Subtract<double>(left, right, values);

        var hasGaps = TensorPrimitives.IsNaNAny<double>(values);
        for (var i = 0; hasGaps && i < values.Length; i++)
            values[i] = IsZero(left[i], right[i]) ? 0 : values[i];
        return values;
    }

    public override Node At(Change change) => Of(Left.At(change), Operation, Right.At(change));

    private bool IsZero(double left, double right) =>
        Operation == Operation.Times ? left == 0 || right == 0 : Operation == Operation.Over && left == 0;
}
