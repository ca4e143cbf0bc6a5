using Nde.Learners;
using Nde.Support;
using static Nde.Tests.Properties.EffectChecks;

namespace Nde.Tests.Properties;

/// <summary>The public stages, called one by one, are the whole analysis: each honours a setting or refuses it.</summary>
public class StageProperties
{
    private static readonly NuisanceLearners Seeded = new(Learner.Parse("glm-interactions,forest(trees=3)"));

    [SeededProperty(MaxTest = 20)]
    public void The_stages_composed_give_every_bit_of_a_run(Scenario scenario)
    {
        var (sample, settings) = Generated(scenario);
        settings = settings.WithFolds(2).WithRepeats(1 + scenario.Seed % 2);
        var run = Analysis.Run(sample, Seeded, settings);

        var fits = CrossFitting.Fit(Protocol.Of(sample, Seeded, settings));
        var means = (Means[])[Tmle.Means(sample, fits), OneStep.Means(sample, fits)];

        Assert.Equal(run, Analysis.Review(means));
        Assert.Equal(run.Fits, fits);
        Assert.Equal(run.Effects, Analysis.Effects(sample, Seeded, settings));
        Assert.Equal(run.Effects.Where(effect => effect.Estimator == Estimator.OneStep), Effects.Of(means[1]));
    }

    [SeededProperty(MaxTest = 20)]
    public void So_do_the_stages_on_folds_of_ones_own(Scenario scenario)
    {
        var (sample, settings) = Generated(scenario);
        var folds = Folds.Balanced(sample, 3, scenario.Seed);
        var run = Analysis.Run(sample, Scenario.Glm, settings.WithFoldLabels(folds.Assignment));

        var effects = Effects.Of(Tmle.Means(sample, CrossFitting.Fit(sample, folds, Scenario.Glm, settings), settings));

        Assert.Equal(run.Effects.Where(effect => effect.Estimator == Estimator.Tmle), effects);
    }

    [SeededProperty(MaxTest = 10)]
    public void Fits_taken_from_an_earlier_analysis_change_nothing(Scenario scenario)
    {
        scenario = scenario with { Mediators = 2, Covariates = 1 };
        var (data, fitted) = (scenario.Observations(), 0);
        var counting = new NuisanceLearners(Learner.Glm).WithExposure(
            new Counting(() => Interlocked.Increment(ref fitted))
        );
        Protocol With(int mediator) =>
            Protocol.Of(
                Sample.Of(data with { Mediators = Features.Of(data.Mediators.Columns[mediator]) }),
                counting,
                scenario.Settings
            );
        var (earlier, alone) = (CrossFitting.Fit(With(0)), CrossFitting.Fit(With(1)));

        fitted = 0;
        var reusing = CrossFitting.Fit(With(1), [earlier]);

        Assert.Equal(Analysis.Review(Means.Of(alone)), Analysis.Review(Means.Of(reusing)));
        Assert.Equal(With(1).FoldCount, fitted);
    }

    [SeededProperty]
    public void Settings_can_be_read_back_from_their_text(Scenario scenario)
    {
        var settings = Generated(scenario).Settings.WithFolds(4).WithTotalEffect(0.3);

        Assert.Equal(
            settings,
            settings.Values.Aggregate(AnalysisSettings.Default, (sofar, each) => sofar.With(each.Key, each.Value))
        );
        Assert.Contains("estimators = tmle, one-step; ", settings.ToString(), StringComparison.Ordinal);
        Assert.Contains("folds = 4; ", settings.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_stage_refuses_what_it_cannot_honour()
    {
        var scenario = new Scenario(1, 400, 1, 1, true, TwoPhase: true, false, false, false, false)
        {
            DiscreteMediator = true,
        };
        var (sample, settings) = (scenario.Sample(), AnalysisSettings.Default);
        var folds = Folds.Balanced(sample, 2, 1);
        var fits = CrossFitting.Fit(sample, folds, Scenario.Glm);
        var readyMade = new NuisanceFits(fits.Propensity, fits.MediatorPropensity, fits.Exposed, fits.Unexposed);
        static void Refuses(string cause, Func<object> stage) =>
            Assert.Contains(cause, Assert.Throws<InputException>(stage).Message, StringComparison.Ordinal);

        Refuses("another sample", () => Tmle.Means((scenario with { Seed = 2 }).Sample(), fits));
        Refuses("`two-phase`", () => Tmle.Means(sample, fits, settings.WithTwoPhase(TwoPhaseMethod.Weighted)));
        Refuses("`two-phase`", () => Tmle.Means(sample, readyMade, settings.WithTwoPhase(TwoPhaseMethod.Weighted)));
        Refuses("lack a prediction", () => OneStep.Means(sample, fits, settings.WithControlledEffects(1)));
        Refuses("`repeats`", () => Tmle.Means(sample, fits, settings.WithRepeats(3)));
        Refuses("`repeats`", () => CrossFitting.Fit(sample, folds, Scenario.Glm, settings.WithRepeats(3)));
        Refuses("`folds`", () => CrossFitting.Fit(sample, folds, Scenario.Glm, settings.WithFolds(5)));
        Refuses("same fits", () => Analysis.Review([Tmle.Means(sample, fits), Tmle.Means(sample, readyMade)]));
        Assert.Equal(Effects.Of(Tmle.Means(sample, fits)), Effects.Of(Tmle.Means(sample, readyMade)));
    }

    [SeededProperty(MaxTest = 10)]
    public void Arithmetic_on_a_results_means_gives_its_effects(Scenario scenario)
    {
        var result = Analysis.Run(
            (scenario with { Binary = true }).Sample(),
            Scenario.Glm,
            scenario.Unsplit.WithFolds(3).WithRepeats(3)
        );
        var (means, risk) = (result.Means[0], result.Effects.Pick(Term.Mean10, Scale.Mean));
        var efficacy = 1 - means["mean_10"] / means["mean_00"];

        Close(result.Direct.Efficacy.Estimate, efficacy.Value);
        Close(result.Direct.Ratio.Estimate, (means.Mean10.Log() - means.Mean00.Log()).Exp().Value);
        Close(efficacy.StandardError, (means.Mean10 * (1 / means.Mean00) + 2).StandardError);
        Close(result.Direct.Difference.Lower, (means.Mean10 - means.Mean00).Interval(0.95).Lower);
        Assert.Equal((risk.Lower, risk.Upper), (means.Mean10.Interval(0.95).Lower, means.Mean10.Interval(0.95).Upper));
    }

    private static (Sample Sample, AnalysisSettings Settings) Generated(Scenario scenario)
    {
        var random = new SeededRandom(scenario.Seed);
        Func<AnalysisSettings, AnalysisSettings>[] choices =
        [
            settings => settings.WithTwoPhase(TwoPhaseMethod.Weighted),
            settings => settings.WithControlledEffects(0, 1),
            settings => settings.WithInertMediator(),
            settings => settings.WithLevel(0.8),
            settings => settings.WithTrim(0.1),
            settings => settings.WithTargeting(Targeting.FoldWise),
            settings => settings.WithSeed(scenario.Seed),
        ];
        return (
            (scenario with { DiscreteMediator = true, Mediators = 1 }).Sample(),
            choices.Where(_ => random.Next(2) == 1).Aggregate(scenario.Unsplit, (settings, choose) => choose(settings))
        );
    }

    private sealed class Counting(Action count) : ILearner
    {
        public string Name => "counting";

        public IModel Fit(LearningTask task)
        {
            count();
            return Learner.Glm.Fit(task);
        }
    }
}
