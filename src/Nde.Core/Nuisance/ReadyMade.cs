using Nde.Data;
using Nde.Estimands;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>Translates between a split's keyed predictions and the named lists in which callers give and read them.</summary>
internal static class ReadyMade
{
    public static Split Split(
        IReadOnlyList<double> propensity,
        IReadOnlyList<double> mediatorPropensity,
        ArmFits[] arms
    )
    {
        IEnumerable<(HeldOut, IReadOnlyList<double>)> OfArm(ArmFits fits, int arm) =>
            Keys(arm)
                .Cast<HeldOut>()
                .Zip(
                    (IReadOnlyList<double>[])
                        [
                            fits.OutcomeRegression,
                            fits.ArmMean,
                            fits.MediatedMean,
                            .. fits.ResidualProjection.Count + fits.OutcomeProjection.Count > 0
                                ? (IReadOnlyList<double>[])[fits.ResidualProjection, fits.OutcomeProjection]
                                : [],
                        ]
                );
        return new(
            Frozen.Own<(HeldOut, IReadOnlyList<double>)>([
                (Fit.Propensity.AsSeen, propensity),
                (Fit.MediatorPropensity.AsSeen, mediatorPropensity),
                .. arms.SelectMany(OfArm),
            ])
        );
    }

    public static ArmFits Arm(Split split, int arm)
    {
        var lists = Array.ConvertAll(Keys(arm), key => split.Find(key) ?? Frozen.Empty<double>());
        return new ArmFits(lists[0], lists[1], lists[2]).WithProjections(lists[3], lists[4]);
    }

    public static Protocol Protocol(Sample sample, AnalysisSettings settings) =>
        sample.HasCensoring
            ? throw new InputException(
                "Ready-made predictions cannot be combined with censored outcomes. Make the fits with CrossFitting.Fit."
            )
        : settings.TwoPhase == TwoPhaseMethod.Weighted && sample.IsTwoPhase
            ? throw new InputException(
                "Ready-made predictions cannot be combined with `two-phase` weighted. Make the fits with CrossFitting.Fit."
            )
        : settings.Repeats > 1
            ? throw new InputException(
                "Ready-made predictions are one split, so they cannot have `repeats`. Leave that out."
            )
        : new(sample, new(new NoLearner()), settings.WithRepeats(1));

    /// <summary>The predictions, if they suit the sample, with Q at each row's own exposure added.</summary>
    public static Split Checked(Split split, Sample sample)
    {
        string[] names = ["outcomeRegression", "armMean", "mediatedMean", "residualProjection", "outcomeProjection"];
        var named = Keys(1).Zip(names).Concat(Keys(0).Zip(names));
        foreach (
            var (key, name) in named
                .Prepend((Fit.MediatorPropensity.AsSeen, "mediatorPropensity"))
                .Prepend((Fit.Propensity.AsSeen, "propensity"))
        )
        {
            if (split.Find(key) is not { } values)
                continue;
            var isProbability =
                key.Fit.Role == LearnerRole.Exposure || (sample.HasBinaryOutcome && !key.Fit.IsProjection);
            var isPhaseTwoOnly = key.Needs.HasFlag(Needs.Mediators);
            ColumnChecks.RequireLength(sample.Source, name, values.Count);
            ColumnChecks.Require(
                sample.Source,
                new Variable(name, values),
                (row, value) =>
                    (isPhaseTwoOnly && sample.SamplingWeights[row] == 0)
                    || (isProbability ? value is >= 0 and <= 1 : double.IsFinite(value)),
                isProbability ? "This prediction must be a probability." : "This prediction must be a finite number."
            );
        }
        IReadOnlyList<double>[] outcome = [split[Keys(0)[0]], split[Keys(1)[0]]];
        var asSeen = Rows.Map(sample.RowCount, row => outcome[sample.Arm[row]][row]);
        return new(split.Predictions.Append((Fit.Outcome.AsSeen, Frozen.Own(asSeen))).Freeze());
    }

    // Q, m, v, r and q.
    private static Prediction[] Keys(int arm) =>
        [
            (Prediction)Fit.Outcome.Value.AtExposure(arm).Node,
            Fit.ArmMean(arm).AsSeen,
            Fit.MediatedMean(arm, 1 - arm).AsSeen,
            .. Link.ProjectionOf(NaturalEffects.Mean(arm, 1 - arm))!
                .Predictions.OfType<Prediction>()
                .Where(key => key.Fit.IsProjection),
        ];

    private sealed record NoLearner : ILearner
    {
        public string Name => "ready-made predictions";

        public bool AllowsInteractions => false;

        public bool AllowsCurves => true;

        public IModel Fit(LearningTask task) =>
            throw new InputException("Ready-made predictions have no learners to make further fits with.");
    }
}
