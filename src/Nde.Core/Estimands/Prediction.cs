using Nde.Support;

namespace Nde.Estimands;

/// <summary>A fit's prediction at a row's covariates.</summary>
/// <param name="Fit">The regression.</param>
/// <param name="Exposure">The exposure that it is given.</param>
/// <param name="Mediators">The mediators that it is given. Null for the row's own.</param>
internal sealed record Prediction(Fit Fit, Node Exposure, IReadOnlyList<Node>? Mediators) : Node
{
    public override Needs Needs =>
        base.Needs | (Fit.Predictors.HasFlag(Predictors.Mediators) && Mediators is null ? Needs.Mediators : Needs.None);

    public override IEnumerable<Prediction> Predictions => [this];

    /// <summary>Whether the mediators have any part in it, in training as well.</summary>
    public bool InvolvesMediators =>
        (Needs | Fit.TrainingNeeds).HasFlag(Needs.Mediators)
        || Parts
            .Append(Fit.Target)
            .Append(Fit.Weight)
            .SelectMany(part => part.Predictions)
            .Any(inner => inner.InvolvesMediators);

    protected override IEnumerable<Node> Parts => [Exposure, .. Mediators ?? []];

    public override double[] Evaluate(IRows rows) => rows.Predict(this);

    public override Node At(Node? exposure, IReadOnlyList<Node>? mediators) =>
        new Prediction(
            Fit,
            Fit.Predictors.HasFlag(Predictors.Exposure) ? Exposure.At(exposure, mediators) : Exposure,
            !Fit.Predictors.HasFlag(Predictors.Mediators) ? null
                : Mediators is null ? mediators
                : Mediators.Select(each => each.At(exposure, mediators)).Freeze()
        );

    /// <summary>What the fit is given, from these rows' own covariates and mediators.</summary>
    public Features Inputs(IRows rows, Features covariates, Func<Features> ownMediators)
    {
        var (sample, columns) = (rows.Sample, new List<Variable>());
        // First, so that a learner which drops the later of aliased columns never drops the exposure.
        if (Fit.Predictors.HasFlag(Predictors.Exposure))
            columns.Add(sample.Source.Exposure.Holding(Exposure.Evaluate(rows)));
        columns.AddRange(covariates.Columns);
        if (Mediators is not null)
            columns.AddRange(Replacing(sample.Mediators.Columns, Mediators, rows));
        else if (Fit.Predictors.HasFlag(Predictors.Mediators))
            columns.AddRange(ownMediators().Columns);
        if (Fit.IsProjection)
            columns.Add(sample.Source.Outcome.Holding(rows.Take(sample.Outcome)));
        return new(rows.Count, columns);
    }

    private static IEnumerable<Variable> Replacing(
        IReadOnlyList<Variable> columns,
        IReadOnlyList<Node> values,
        IRows rows
    ) =>
        columns.Count == values.Count
            ? columns.Zip(values, (column, value) => column.Holding(value.Evaluate(rows)))
            : throw InputException.Of(
                $"A formula sets {values.Count} mediator columns, but the sample has {columns.Count}. Give one value for each."
            );
}
