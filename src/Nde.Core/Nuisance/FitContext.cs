using Nde.Estimands;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>What the fits of one split, or of one resample, have in common.</summary>
internal sealed class FitContext(Sample sample, NuisanceLearners learners, AnalysisSettings settings, long seed)
{
    private static readonly Fit Observation = Fit.OfProbability(
            "observation",
            new(new Column(sample => Array.ConvertAll(sample.Known, known => known ? 1.0 : 0), Needs.None)),
            Predictors.Exposure
        )
        .WithSeed(7, 0);

    // The survival curve is a smooth, low-dimensional fit, so one made on all rows serves every fold.
    private readonly Lazy<double[]?> _sharedCensoring = new(() =>
        !sample.HasCensoring ? Rows.Filled(sample.RowCount, 1)
        : sample.Source.FollowUp is not null
            ? Invert(sample, new CensoringCurve(sample, settings.IsPlain).AtOwnTime, settings.Clip)
        : null
    );

    public Sample Sample => sample;
    public NuisanceLearners Learners => learners;
    public AnalysisSettings Settings => settings;
    public long Seed => seed;

    /// <summary>Fits that learn from every row.</summary>
    public FoldFits WithoutFolds() => new(this, 0, Rows.All(sample.RowCount), null);

    /// <summary>Applies the weighted two-phase variant, if it was chosen.</summary>
    public FitContext Reduced() =>
        settings.TwoPhase == TwoPhaseMethod.Weighted && sample.IsTwoPhase
            ? new(sample.AsWeighted(WithoutFolds().Censoring), learners, settings, seed)
            : this;

    /// <summary>For every row, the weight C/G that lets those of known outcome stand for the others.</summary>
    public double[] Censoring(FoldFits fits) =>
        _sharedCensoring.Value
        ?? Invert(sample, fits.On(Rows.All(sample.RowCount)).Predict(Observation.AsSeen), settings.Clip);

    private static double[] Invert(Sample sample, double[] probability, double trim) =>
        Rows.Map(probability.Length, row => sample.Known[row] ? 1 / Math.Max(probability[row], trim) : 0);
}
