using Nde.Estimands;
using Nde.Nuisance;
using Nde.Support;

namespace Nde.Estimators;

/// <summary>The plug-in of the outcome regression, without cross-fitting. It is only as right as that regression.</summary>
internal static class GComputation
{
    /// <summary>The four means, and any others that the settings ask for.</summary>
    public static IEnumerable<(Quantity, double)> Values(FitContext context)
    {
        var (sample, fit) = (context.Sample, FitOutcome(context));
        foreach (var (arm, mediatorArm) in new[] { (1, 1), (1, 0), (0, 1), (0, 0) })
            yield return (
                Quantity.Natural(arm, mediatorArm),
                sample.Average(fit.FitMediatedMean(sample, arm, mediatorArm).Predict(sample.Covariates))
            );
        foreach (var controlled in Controlled(context, fit))
            yield return controlled;
        if (!context.Settings.InertMediator)
            yield break;
        var (features, weights) = (
            sample.CovariatesAndMediators.At(fit.Training),
            Array.ConvertAll(fit.Training, row => fit.Weight(row))
        );
        for (var arm = 1; arm >= 0; arm--)
            yield return (Quantity.Inert(arm), Standardised.Describe(fit.OutcomeAt(arm, features), weights).Mean);
    }

    /// <summary>The controlled means alone, which only this estimator can give for a continuous mediator.</summary>
    public static IEnumerable<(Quantity, double)> ControlledValues(FitContext context) =>
        Controlled(context, FitOutcome(context));

    private static IEnumerable<(Quantity, double)> Controlled(FitContext context, FoldFit fit) =>
        from value in context.Settings.ControlledValues
        from arm in Enumerable.Range(0, 2)
        select (
            Quantity.Controlled(arm, value),
            context.Sample.Average(fit.OutcomeAt(context.Sample, arm, context.Sample.Covariates, value))
        );

    private static FoldFit FitOutcome(FitContext context)
    {
        var (sample, trainer) = (context.Sample, context.Trainer(0));
        var censoring = Censoring.WithoutFolds(sample, trainer, context.Settings);
        double Weight(int row) => sample.Weights[row] * censoring[row] * sample.SamplingWeights[row];
        var rows = sample.CompleteRows;
        return new(trainer, rows, [], Weight, trainer.FitOutcome(rows, sample.CovariatesAndMediators.At(rows), Weight));
    }
}
