using Nde.Support;

namespace Nde.Nuisance;

/// <summary>The cross-fitted predictions that do not involve the mediators, and so serve any choice of them.</summary>
internal sealed class CohortFits
{
    /// <summary>The share of a fold's work that these fits take, against <see cref="MediatorFits.Steps"/>.</summary>
    public const int Steps = 3;

    private CohortFits(int rowCount, Folds folds)
    {
        Folds = folds;
        (Propensity, CensoringWeights) = (new double[rowCount], new double[rowCount]);
        ArmMeans = [new double[rowCount], new double[rowCount]];
        TrainingCensoringWeights = new double[folds.Count][];
    }

    public Folds Folds { get; }
    public double[] Propensity { get; }
    public double[][] ArmMeans { get; }
    public double[] CensoringWeights { get; }

    /// <summary>By fold: the weights that its fits give their training rows.</summary>
    public double[][] TrainingCensoringWeights { get; }

    public IReadOnlyList<FitRecord> Log { get; private set; } = [];

    public static CohortFits Fit(FitContext context, Folds folds)
    {
        var fits = new CohortFits(context.Sample.RowCount, folds);
        var censoring = new Censoring(context.Sample, context.Settings);
        fits.Log = context.ForEachFold(folds, Steps, (fold, trainer) =>
            fits.FitFold(context.Sample, censoring, fold, trainer)
        );
        return fits;
    }

    private void FitFold(Sample sample, Censoring censoring, int fold, Trainer trainer)
    {
        var training = Folds.Training(fold).Keep(row => sample.Weights[row] > 0);
        var heldOut = Folds.HeldOut(fold);
        var heldOutCovariates = sample.Covariates.At(heldOut);

        var censoringWeights = TrainingCensoringWeights[fold] = censoring.Weights(trainer, training);
        CensoringWeights.Scatter(heldOut, censoringWeights.At(heldOut));

        var propensity = trainer.FitExposure(FitRole.Propensity, training, sample.Covariates.At(training), row =>
            sample.Weights[row]
        );
        Propensity.Scatter(heldOut, propensity.Predict(heldOutCovariates));

        for (var arm = 0; arm <= 1; arm++)
        {
            var rows = training.Keep(row => sample.Arm[row] == arm & sample.Known[row]);
            var mean = trainer.Fit(
                FitRole.ArmMean,
                arm,
                rows,
                sample.Covariates.At(rows),
                sample.Outcome.At(rows),
                row => sample.Weights[row] * censoringWeights[row]
            );
            ArmMeans[arm].Scatter(heldOut, mean.Predict(heldOutCovariates));
        }
    }
}
