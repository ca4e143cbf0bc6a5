using Nde.Estimands;
using Nde.Nuisance;
using Nde.Support;

namespace Nde.Estimators;

/// <summary>Normalised weighted means of the outcome, without cross-fitting. They are only as right as g and h.</summary>
internal static class Weighting
{
    public static IEnumerable<(Quantity, double)> Values(FitContext context)
    {
        var (sample, trainer, trim) = (context.Sample, context.Trainer(0), context.Settings.Trim);
        var censoring = Censoring.WithoutFolds(sample, trainer, context.Settings);
        double CohortWeight(int row) => sample.Weights[row] * censoring[row];
        double SampledWeight(int row) => CohortWeight(row) * sample.SamplingWeights[row];

        var (weighted, complete) = (Rows.Where(sample.RowCount, row => sample.Weights[row] > 0), sample.CompleteRows);
        var propensity = trainer
            .FitExposure(FitRole.Propensity, weighted, sample.Covariates.At(weighted), row => sample.Weights[row])
            .Predict(sample.Covariates);
        var features = sample.CovariatesAndMediators.At(complete);
        var mediatorPropensity = new double[sample.RowCount];
        mediatorPropensity.Scatter(
            complete,
            trainer.FitExposure(FitRole.MediatorPropensity, complete, features, SampledWeight).Predict(features)
        );

        foreach (var (arm, mediatorArm) in new[] { (1, 1), (1, 0), (0, 1), (0, 0) })
        {
            double Weight(int row) =>
                (
                    arm == mediatorArm
                        ? CohortWeight(row)
                        : SampledWeight(row) * Clipped.OddsAgainst(arm, mediatorPropensity[row], trim)
                ) / Clipped.Probability(mediatorArm, propensity[row], trim);
            var weights = Rows.Map(sample.RowCount, row => sample.Arm[row] == arm ? Weight(row) : 0);
            yield return (Quantity.Natural(arm, mediatorArm), Standardised.Describe(sample.Outcome, weights).Mean);
        }
    }
}
