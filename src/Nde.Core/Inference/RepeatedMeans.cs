using Nde.Support;

namespace Nde.Inference;

/// <summary>One estimator's means over repeated splits into folds.</summary>
internal sealed record RepeatedMeans
{
    public RepeatedMeans(IEnumerable<Means> splits)
    {
        Splits = splits.Freeze();
        Median =
            Splits.Count == 1
                ? Splits[0]
                : Splits[0] with
                {
                    Entries = Splits[0].Entries.Select(entry => (entry.Quantity, MedianOf(entry.Quantity))).Freeze(),
                };
    }

    public IReadOnlyList<Means> Splits { get; }

    /// <summary>Each mean's median. Effects are taken from these, so that direct and indirect still add up to the total.</summary>
    public Means Median { get; }

    private Estimate MedianOf(Estimands.Quantity quantity) =>
        Estimate.MedianOf([.. Splits.Select(split => split[quantity])]);
}
