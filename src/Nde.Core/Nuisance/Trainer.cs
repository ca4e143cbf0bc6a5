using Nde.Support;

namespace Nde.Nuisance;

/// <summary>Makes the fits of one fold: picks each one's learner and seed, and keeps their summaries.</summary>
internal sealed class Trainer(Sample sample, NuisanceLearners learners, long seed, AnalysisSettings settings)
{
    private readonly List<FitRecord> _log = [];

    public IReadOnlyList<FitRecord> Log => _log;

    /// <summary>Regresses a target on features, both given for <paramref name="rows"/> alone.</summary>
    public Regression Fit(
        FitRole role,
        int variant,
        int[] rows,
        Features features,
        double[] target,
        Func<int, double> weightOfRow
    )
    {
        settings.Cancellation.ThrowIfCancellationRequested();
        var (learner, kind) = role switch
        {
            FitRole.OutcomeRegression or FitRole.ArmMean or FitRole.OutcomeProjection => (
                learners.Outcome,
                sample.OutcomeKind
            ),
            FitRole.ResidualProjection => (learners.Outcome, TargetKind.Continuous),
            FitRole.MediatedMean => (learners.Mediated, sample.OutcomeKind),
            FitRole.MediatedContrast => (learners.Mediated, TargetKind.Probability),
            _ => (learners.Exposure, TargetKind.Probability),
        };
        if (rows.Length == 0)
            throw new InputException(
                "One fold holds all the usable rows of an arm, which leaves the other folds nothing to learn from. Spread each arm over several folds and clusters, or use --folds 1."
            );

        var task = new LearningTask(features, target, kind, rows.Map(weightOfRow))
            .WithClusters(Frozen.Own(sample.Clusters.Length == 0 ? [] : sample.Clusters.At(rows)))
            .WithSeed(SeededRandom.Derive(seed, (long)role, variant))
            .WithCancellation(settings.Cancellation);
        var regression = new Regression(learner, task, settings.IsPlain);
        _log.Add(new(role, variant, regression.Summary));
        return regression;
    }

    /// <summary>Fits g, or h when the features include the mediators.</summary>
    public Regression FitExposure(FitRole role, int[] rows, Features features, Func<int, double> weightOfRow) =>
        Fit(role, 0, rows, features, Rows.Map(rows.Length, i => sample.Arm[rows[i]]), weightOfRow);

    /// <summary>Fits Q. Its features are <see cref="WithExposure(Features, int)"/> of covariates and mediators.</summary>
    public Regression FitOutcome(int[] rows, Features covariatesAndMediators, Func<int, double> weightOfRow) =>
        Fit(
            FitRole.OutcomeRegression,
            0,
            rows,
            WithOwnExposure(covariatesAndMediators, rows),
            sample.Outcome.At(rows),
            weightOfRow
        );

    /// <summary>The features after an exposure column that is set to one level.</summary>
    public Features WithExposure(Features features, int arm) =>
        AfterExposure(Rows.Filled(features.RowCount, arm), features);

    /// <summary>The features after the exposure that these rows had.</summary>
    public Features WithOwnExposure(Features features, int[] rows) =>
        AfterExposure(Rows.Map(rows.Length, i => sample.Arm[rows[i]]), features);

    // First, so that a learner which drops the later of aliased columns never drops the exposure.
    private Features AfterExposure(double[] exposure, Features features) =>
        new(features.RowCount, [Variable.Own(sample.Source.Exposure.Name, exposure), .. features.Columns]);
}
