using Nde.Data;
using Nde.Nuisance;
using Nde.Support;

namespace Nde;

/// <summary>The settings as they apply to one sample: defaults filled in, and impossible combinations refused.</summary>
internal sealed class Protocol
{
    private const int DefaultFolds = 10;

    // The luck of the split matters least where it costs most, so repeats go by a budget of phase-two rows.
    private const int RowsToRepeat = 3000;
    private const int MostDefaultRepeats = 15;

    private readonly int[]? _foldLabels;

    public Protocol(Sample cohort, NuisanceLearners learners, AnalysisSettings settings)
    {
        ArgumentNullException.ThrowIfNull(cohort);
        ArgumentNullException.ThrowIfNull(learners);
        ArgumentNullException.ThrowIfNull(settings);
        (Cohort, Learners, Settings) = (cohort, learners, settings);
        Sample = Reduce(new(cohort, learners, settings, SeedOf(Stage.Reduction, 0), ProgressMeter.Silent)).Sample;

        if (settings.FoldLabels is { } labels)
        {
            ColumnChecks.RequireLength(cohort.Source, "folds", labels.Count);
            _foldLabels = ReferenceEquals(Sample, cohort) ? labels.Raw() : labels.Raw().At(PhaseTwoRows(cohort));
        }
        FoldCount = _foldLabels?.Distinct().Count()
            ?? settings.FoldCount
            ?? Math.Min(DefaultFolds, Sample.ClusterCount);
        var splitIsFixed = _foldLabels is not null || FoldCount == 1;
        var isCrossFitted = settings.Estimators.Any(IsCrossFitted);
        Repeats = settings.Repeats ?? (splitIsFixed || settings.IsPlain || !isCrossFitted ? 1 : DefaultRepeats(Sample));
        NeedsControlledPlugIn =
            settings.ControlledValues.Count > 0
            && !settings.Estimators.Contains(Estimator.GComputation)
            && !MediatorSupport.IsDiscrete(Sample);
        ProtocolChecks.Refuse(this, splitIsFixed);
    }

    /// <summary>The numbers feed the seeds, so they must not change.</summary>
    public enum Stage
    {
        Folds = 0,
        Fits = 1,
        Bootstrap = 2,
        Reduction = 3,
    }

    /// <summary>The sample as given.</summary>
    public Sample Cohort { get; }

    /// <summary>The sample as analysed: the cohort, or its phase two for the weighted variant.</summary>
    public Sample Sample { get; }

    public NuisanceLearners Learners { get; }
    public AnalysisSettings Settings { get; }
    public int FoldCount { get; }
    public int Repeats { get; }

    /// <summary>A continuous mediator's controlled effects come from g-computation even where it was not chosen.</summary>
    public bool NeedsControlledPlugIn { get; }

    public int Bootstraps =>
        Settings.Estimators.Count(estimator => !IsCrossFitted(estimator)) + (NeedsControlledPlugIn ? 1 : 0);

    public static bool IsCrossFitted(Estimator estimator) =>
        estimator is not (Estimator.GComputation or Estimator.Weighting);

    /// <summary>Applies the weighted two-phase variant, if it was chosen.</summary>
    public static FitContext Reduce(FitContext cohort)
    {
        var sample = cohort.Sample;
        if (cohort.Settings.TwoPhase != TwoPhaseMethod.Weighted || !sample.IsTwoPhase)
            return cohort;
        var censoring = Censoring.WithoutFolds(sample, cohort.Trainer(0), cohort.Settings);
        return cohort with { Sample = sample.AsWeighted(PhaseTwoRows(sample), censoring) };
    }

    public long SeedOf(Stage stage, int repeat) => SeededRandom.Derive(Settings.Seed, (long)stage, repeat);

    public Folds FoldsOf(int repeat) =>
        _foldLabels is null
            ? Folds.Balanced(Sample, FoldCount, SeedOf(Stage.Folds, repeat))
            : Folds.Given(Sample, _foldLabels);

    private static int[] PhaseTwoRows(Sample cohort) =>
        Rows.Where(cohort.RowCount, row => cohort.SamplingWeights[row] > 0);

    // An odd number, so that the median is one split's value.
    private static int DefaultRepeats(Sample sample) =>
        (Math.Clamp(RowsToRepeat / sample.CompleteRows.Length, 1, MostDefaultRepeats) - 1) | 1;
}
