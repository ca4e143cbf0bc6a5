namespace Nde.Studies;

/// <summary>Reads the options that say what a study scores.</summary>
internal static class ScoredTargets
{
    private static readonly Scale[] Scales = [Scale.Difference, Scale.Ratio, Scale.Efficacy];

    private static readonly Term[] Terms =
    [
        .. Enum.GetValues<Term>().Except([Term.Other, .. FurtherTerms.Options.Select(further => further.Term)]),
    ];

    public static Target[] Read(StudyOptions options, Design design)
    {
        var terms = options.Several(
            "--terms",
            "nde",
            text => Choice.Among("--terms", text, Terms, term => term.Name()),
            term => term.Name()
        );
        var needsScale = !terms.All(Target.IsMean) || FurtherTerms.Options.Any(further => options.Has(further.Option));
        var scale = needsScale ? ReadScale(options, design) : Scale.Mean;

        return
        [
            .. terms.Select(term => Target.Of(term, Target.IsMean(term) ? Scale.Mean : scale)),
            .. FurtherTerms.Read(options, design, scale),
        ];
    }

    /// <summary>Every estimator is scored on every target, so each must give them all.</summary>
    public static void RequireEstimable(IReadOnlyList<Target> targets, IReadOnlyList<Estimator> estimators)
    {
        foreach (var (target, estimator) in from t in targets from e in estimators select (t, e))
        {
            var obstacle =
                estimator == Estimator.ContrastTmle && target != Target.Of(Term.Direct, Scale.Difference)
                    ? "it gives only nde, as a difference"
                    : FurtherTerms.Obstacle(estimator, target.Term);
            if (obstacle is not null)
                throw new InputException(
                    $"{estimator.Name()} cannot be scored on {target.Label} ({target.Scale.Name()}): {obstacle}. Change --estimators, or what is scored."
                );
        }
    }

    private static Scale ReadScale(StudyOptions options, Design design)
    {
        var usual = design.HasBinaryOutcome ? Scale.Ratio : Scale.Difference;
        var scale = options.One(
            "--scale",
            usual.Name(),
            text => Choice.Among("--scale", text, Scales, ScaleNames.Name),
            ScaleNames.Name
        );
        return scale == Scale.Difference || design.HasBinaryOutcome
            ? scale
            : throw new InputException(
                $"--scale {scale.Name()} needs a binary outcome, and this design's is continuous."
            );
    }
}
