using Nde.Support;

namespace Nde.Nuisance;

/// <summary>The weights C/G that let rows of known outcome stand for the others.</summary>
internal sealed class Censoring(Sample sample, AnalysisSettings settings)
{
    // The survival curve is a smooth, low-dimensional fit, so one made on all rows serves every fold.
    private readonly double[]? _fixedWeights =
        !sample.HasCensoring ? Rows.Filled(sample.RowCount, 1)
        : sample.Source.FollowUp is not null
            ? Invert(sample, new CensoringCurve(sample, settings.IsPlain).AtOwnTime, settings.Trim)
        : null;

    /// <summary>The weights of all rows, from a fit on all rows.</summary>
    public static double[] WithoutFolds(Sample sample, Trainer trainer, AnalysisSettings settings) =>
        new Censoring(sample, settings).Weights(trainer, Rows.Where(sample.RowCount, row => sample.Weights[row] > 0));

    /// <summary>The weights of all rows, from a fit on the training rows.</summary>
    public double[] Weights(Trainer trainer, int[] training)
    {
        if (_fixedWeights is not null)
            return _fixedWeights;
        var features = trainer.WithOwnExposure(sample.Covariates, Rows.All(sample.RowCount));
        var known = Array.ConvertAll(training, row => sample.Known[row] ? 1.0 : 0);
        var fit = trainer.Fit(FitRole.Observation, 0, training, features.At(training), known, row =>
            sample.Weights[row]
        );
        return Invert(sample, fit.Predict(features), settings.Trim);
    }

    private static double[] Invert(Sample sample, double[] probability, double trim) =>
        Rows.Map(probability.Length, row => sample.Known[row] ? 1 / Math.Max(probability[row], trim) : 0);
}
