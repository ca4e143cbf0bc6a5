using Nde.Data;
using Nde.Estimands;
using Nde.Nuisance;
using Nde.Support;

namespace Nde;

/// <summary>
/// The first stage of an analysis: the settings as they apply to one sample, with defaults filled in and impossible
/// combinations refused. Each later stage carries it along, so none can forget a setting.
/// </summary>
public sealed record Protocol
{
    private const int DefaultFolds = 10;

    // The luck of the split matters least where it costs most, so repeats go by a budget of phase-two rows.
    private const int RowsToRepeat = 3000;
    private const int MostDefaultRepeats = 15;

    private readonly IReadOnlyList<int>? _foldLabels;

    internal Protocol(Sample cohort, NuisanceLearners learners, AnalysisSettings settings)
    {
        (Cohort, Learners, Settings) = (cohort, learners, settings);
        Sample = new FitContext(cohort, learners, settings, SeedOf(Stage.Reduction, 0)).Reduced().Sample;
        Estimands = settings.EstimandsFor(Sample).Freeze();

        if (settings.FoldLabels is { } labels)
        {
            ColumnChecks.RequireLength(cohort.Source, "folds", labels.Count);
            _foldLabels = ReferenceEquals(Sample, cohort) ? labels : Frozen.Own(labels.Raw().At(cohort.PhaseTwoRows));
        }
        FoldCount = _foldLabels?.Distinct().Count()
            ?? settings.FoldCount
            ?? Math.Min(DefaultFolds, Sample.ClusterCount);
        var isCrossFitted = settings.Estimators.Any(EstimatorNames.IsCrossFitted);
        Repeats = settings.Repeats
            ?? (HasFixedFolds || settings.IsPlain || !isCrossFitted ? 1 : DefaultRepeats(Sample));
    }

    /// <summary>The numbers feed the seeds, so they must not change.</summary>
    internal enum Stage
    {
        Folds = 0,
        Fits = 1,
        Bootstrap = 2,
        Reduction = 3,
    }

    /// <summary>The sample as given.</summary>
    public Sample Cohort { get; }

    /// <summary>The sample as analysed: the cohort, or under <see cref="TwoPhaseMethod.Weighted"/> its phase two.</summary>
    public Sample Sample { get; }

    /// <summary>How the fits are made.</summary>
    public NuisanceLearners Learners { get; }

    /// <summary>As they were given.</summary>
    public AnalysisSettings Settings { get; private init; }

    /// <summary>The natural effects, and whatever the settings add.</summary>
    public IReadOnlyList<Estimand> Estimands { get; private init; }

    /// <summary>The number of folds.</summary>
    public int FoldCount { get; }

    /// <summary>The number of splits into folds.</summary>
    public int Repeats { get; }

    /// <summary>The chosen estimators, and then g-computation if an estimand allows no other.</summary>
    public IReadOnlyList<Estimator> Estimators =>
        Settings
            .Estimators.Union(Estimands.Where(estimand => estimand.IsPlugInOnly).Select(_ => Estimator.GComputation))
            .Freeze();

    internal bool HasFixedFolds => _foldLabels is not null || FoldCount == 1;

    /// <summary>Checks that the settings can be applied to the sample.</summary>
    /// <exception cref="InputException">They cannot, or one of them would have no effect.</exception>
    public static Protocol Of(Sample sample, NuisanceLearners learners, AnalysisSettings settings)
    {
        ArgumentNullException.ThrowIfNull(sample);
        ArgumentNullException.ThrowIfNull(learners);
        ArgumentNullException.ThrowIfNull(settings);
        var protocol = new Protocol(sample, learners, settings);
        ProtocolChecks.Refuse(protocol);
        return protocol;
    }

    /// <summary>The same fits under settings that a later stage was given.</summary>
    internal Protocol Under(AnalysisSettings settings)
    {
        ProtocolChecks.RefuseChange(this, settings);
        var added = settings.EstimandsFor(Sample).Except(Estimands);
        var changed = this with { Settings = settings, Estimands = Estimands.Concat(added).Freeze() };
        ProtocolChecks.RequireDistinctNames(changed.Estimands);
        return changed;
    }

    /// <summary>What an estimator estimates. One that was not chosen gives only what needs it.</summary>
    internal IReadOnlyList<Estimand> EstimandsOf(Estimator estimator) =>
        Estimands
            .Where(estimand =>
                estimand.IsServedBy(estimator) && (estimand.IsPlugInOnly || Settings.Estimators.Contains(estimator))
            )
            .Freeze();

    internal long SeedOf(Stage stage, int repeat) => SeededRandom.Derive(Settings.Seed, (long)stage, repeat);

    internal Folds FoldsOf(int repeat) =>
        _foldLabels is null
            ? Folds.Balanced(Sample, FoldCount, SeedOf(Stage.Folds, repeat))
            : Folds.Given(Sample, _foldLabels);

    /// <summary>The progress of the cross-fitting, which is then followed by that of any bootstrap.</summary>
    internal ProgressMeter Meter(int splits, bool areFitted)
    {
        var fitting = (long)splits * FoldCount * ProgressMeter.StepsPerFold;
        var resampling =
            (long)Estimators.Count(estimator => !estimator.IsCrossFitted())
            * Settings.Resamples
            * ProgressMeter.StepsPerResample;
        return new(Settings.Progress, areFitted ? fitting : 0, fitting + resampling);
    }

    // An odd number, so that the median is one split's value.
    private static int DefaultRepeats(Sample sample) =>
        (Math.Clamp(RowsToRepeat / sample.CompleteRows.Length, 1, MostDefaultRepeats) - 1) | 1;
}
