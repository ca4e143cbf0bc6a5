namespace Nde.Estimands;

/// <summary>The rows that lend their mediators or intermediates: those of one arm that are like the borrower.</summary>
internal sealed record Donors(int Arm, IReadOnlyList<Node> Likeness, bool AreIntermediates);

/// <summary>A formula's average over values that are borrowed from like training rows. It stands for an integral.</summary>
internal sealed record Redrawn(Node Value) : HeldOut
{
    public Donors? Mediators { get; init; }
    public Donors? Intermediates { get; init; }

    public override Needs Needs =>
        Mediators is null || Intermediates is null ? Value.Needs : Value.Needs & ~Needs.Mediators;

    protected override IEnumerable<Node> Parts =>
        [Value, .. Mediators?.Likeness ?? [], .. Intermediates?.Likeness ?? []];

    public override Node At(Change change) =>
        this with
        {
            Value = Value.At(
                new(
                    change.Exposure,
                    Mediators is null ? change.Mediators : null,
                    Intermediates is null ? change.Intermediates : null
                )
            ),
        };
}

/// <summary>Values for exactly the rows on which it is evaluated.</summary>
internal sealed record Borrowed(double[] Values) : Node
{
    public override double[] Evaluate(IRows rows) => Values;
}
