using MathNet.Numerics;
using Nde.Estimands;
using Nde.Inference;
using Nde.Nuisance;
using Nde.Support;

namespace Nde.Estimators;

/// <summary>Zheng and van der Laan's TMLE, which targets the direct effect's difference itself. Complete data only, and no small-sample corrections.</summary>
internal static class ContrastTmle
{
    public static Means Means(FitContext context, NuisanceFits fits)
    {
        var (sample, rows) = (context.Sample, context.Sample.RowCount);
        var inputs = new EquationInputs(sample, fits, context.Settings.Trim);
        var range = new UnitRange(sample);
        double[][] direction =
        [
            Rows.Map(rows, row => -1 / inputs.Propensity(0, row)),
            Rows.Map(rows, row => inputs.CrossingWeight(1, row)),
        ];

        var ownDirection = Rows.Map(rows, row => direction[sample.Arm[row]][row]);
        var outcome = Array.ConvertAll(sample.Outcome, range.ToUnit);
        var outcomeShift = Shift(
            sample,
            Rows.All(rows),
            Rows.Map(rows, row => range.Inside(fits.ObservedFit(sample, row))),
            ownDirection,
            outcome
        );
        double Updated(int arm, int row) =>
            Moved(range.Inside(fits.Arm(arm).OutcomeRegression[row]), (outcomeShift ?? 0) * direction[arm][row]);

        // The difference lies in [−1, 1], so half of it plus one is a fraction.
        var contrast = Rows.Map(rows, row => (Updated(1, row) - Updated(0, row) + 1) / 2);
        var averaged = AverageOverUnexposed(context, fits.Folds!, contrast);
        var unexposedWeight = Array.ConvertAll(direction[0], weight => -weight);
        var averageShift = Shift(
            sample,
            Rows.Where(rows, row => sample.Arm[row] == 0),
            averaged,
            unexposedWeight,
            contrast
        );
        var effect = Rows.Map(rows, row => 2 * Moved(averaged[row], (averageShift ?? 0) * unexposedWeight[row]) - 1);

        var value = sample.Average(effect);
        var influence = Rows.Map(rows, row =>
        {
            var mediatorTerm = sample.Arm[row] == 0 ? unexposedWeight[row] * (2 * contrast[row] - 1 - effect[row]) : 0;
            return range.Width
                * (
                    ownDirection[row] * (outcome[row] - Updated(sample.Arm[row], row))
                    + mediatorTerm
                    + effect[row]
                    - value
                );
        });
        var error = ErrorSource.FromInfluence(sample, influence, influence, 0);
        var estimate = new Estimate(
            range.Width * value,
            context.Settings.IsPlain ? error : error.RestingOn(Evidence.OfArm(sample, 1, isOwnMean: false))
        );
        var name = Quantity.DirectDifference.Name;
        return new(Estimator.ContrastTmle, sample, [(Quantity.DirectDifference, estimate)])
        {
            Steps = Frozen.Own<TargetingStep>([
                new(name, "outcome", outcomeShift is not null, false),
                new(name, "mediated_mean", averageShift is not null, false),
            ]),
        };
    }

    private static double[] AverageOverUnexposed(FitContext context, Folds folds, double[] contrast)
    {
        var sample = context.Sample;
        var averaged = new double[sample.RowCount];
        context.ForEachFold(folds, 0, (fold, trainer) =>
        {
            var (training, heldOut) = (
                folds.Training(fold).Keep(row => sample.Arm[row] == 0 && sample.Weights[row] > 0),
                folds.HeldOut(fold)
            );
            var fit = trainer.Fit(
                FitRole.MediatedContrast,
                0,
                training,
                sample.Covariates.At(training),
                contrast.At(training),
                row => sample.Weights[row]
            );
            averaged.Scatter(heldOut, Array.ConvertAll(fit.Predict(sample.Covariates.At(heldOut)), UnitRange.Clip));
        });
        return averaged;
    }

    private static double Moved(double probability, double shift) =>
        SpecialFunctions.Logistic(SpecialFunctions.Logit(probability) + shift);

    // The coefficient of a logistic regression on one direction, with the fit as its offset.
    private static double? Shift(Sample sample, int[] rows, double[] fit, double[] direction, double[] target)
    {
        (double, double) Score(double shift)
        {
            var (value, slope) = (0.0, 0.0);
            foreach (var row in rows)
            {
                var (moved, weighted) = (Moved(fit[row], shift * direction[row]), sample.Weights[row] * direction[row]);
                (value, slope) = (
                    value + weighted * (target[row] - moved),
                    slope - weighted * direction[row] * moved * (1 - moved)
                );
            }
            return (value, slope);
        }
        return Roots.OfDecreasing(Score, 100);
    }
}
