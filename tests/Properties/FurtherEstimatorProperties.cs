using MathNet.Numerics.LinearRegression;
using Nde.Support;
using static Nde.Tests.Properties.EffectChecks;

namespace Nde.Tests.Properties;

/// <summary>The controlled and inert-mediator effects, the other estimators, and repeats.</summary>
public class FurtherEstimatorProperties
{
    [SeededProperty(MaxTest = 15)]
    public void With_a_linear_outcome_model_every_plug_in_direct_effect_is_the_exposures_coefficient(Scenario scenario)
    {
        scenario = scenario with { Binary = false, Censored = false, Mediators = 1, Covariates = 0 };
        var sample = scenario.Sample();
        var rows = sample.CompleteRows;
        var coefficient = WeightedRegression.Weighted(
            Array.ConvertAll(rows, row => new[] { sample.Arm[row], sample.Mediators.Column(0)[row] }),
            sample.Outcome.At(rows),
            rows.Map(row => sample.Weights[row] * sample.SamplingWeights[row]),
            intercept: true
        )[1];
        var effects = Analysis.Effects(
            sample,
            Scenario.Glm,
            scenario
                .Unsplit.WithEstimators(Estimator.GComputation)
                .WithBootstrap(20)
                .WithControlledEffects(0.5)
                .WithInertMediator()
        );

        Assert.All(effects.Where(effect => effect.SurvivesUnmeasuredConfounding), effect =>
            Close(coefficient, effect.Estimate)
        );
        Assert.Equal(6, effects.Count(effect => effect.SurvivesUnmeasuredConfounding));
    }

    [SeededProperty(MaxTest = 15)]
    public void With_saturated_fits_all_estimators_agree(Scenario scenario)
    {
        scenario = scenario with
        {
            Covariates = 0,
            Mediators = 1,
            DiscreteMediator = true,
            TwoPhase = false,
            Censored = false,
            Plain = true,
        };
        var settings = scenario
            .Unsplit.WithEstimators(Enum.GetValues<Estimator>())
            .WithFolds(1)
            .WithBootstrap(20)
            .WithControlledEffects(0, 1)
            .WithInertMediator();
        var effects = Analysis.Effects(scenario.Sample(), new(Learners.Learner.Parse("glm-interactions")), settings);

        Assert.Equal(5, effects.Count(effect => effect is { Term: Term.Direct, Scale: Scale.Difference }));
        Assert.All(effects, effect =>
            Close(
                effects.Named(effect.Name, effect.Scale, Estimator.OneStep, effect.MediatorValue).Estimate,
                effect.Estimate,
                1e-6
            )
        );
    }

    [SeededProperty(MaxTest = 10)]
    public void Bootstrap_errors_agree_with_the_influence_values(Scenario scenario)
    {
        scenario = scenario with
        {
            Covariates = 0,
            Mediators = 1,
            DiscreteMediator = true,
            Censored = false,
            Plain = true,
        };
        var settings = scenario
            .Unsplit.WithEstimators(Estimator.Tmle, Estimator.Weighting)
            .WithFolds(1)
            .WithBootstrap(300);
        var effects = Scenario.Effects(scenario.Observations(), settings);

        Assert.InRange(
            effects.Pick(Term.Total, estimator: Estimator.Weighting).StandardError
                / effects.Pick(Term.Total).StandardError,
            0.85,
            1.15
        );
    }

    [SeededProperty(MaxTest = 5)]
    public void The_bootstrap_resamples_whole_clusters(Scenario scenario)
    {
        scenario = scenario with { Clustered = false };
        int[] copies = [.. Enumerable.Range(0, 4 * scenario.RowCount).Select(row => row / 4)];
        var settings = scenario.Unsplit.WithEstimators(Estimator.GComputation).WithBootstrap(20);

        Same(
            Scenario.Effects(scenario.Observations(), settings),
            Scenario.Effects(scenario.Observations().At(copies).WithClusters(copies), settings)
        );
    }

    [SeededProperty]
    public void The_contrast_tmle_solves_its_equation_and_lands_near_the_tmle(Scenario scenario)
    {
        scenario = scenario with { TwoPhase = false, Censored = false, Plain = true };
        var sample = scenario.Sample();
        var effects = Analysis.Effects(
            sample,
            Scenario.Glm,
            scenario.Settings.WithEstimators(Estimator.ContrastTmle, Estimator.Tmle)
        );

        Close(0, sample.Average(effects[0].InfluenceValues.Raw()), 1e-10);
        Assert.InRange(effects.Pick(Term.Direct).Miss(effects[0].Estimate), 0, 1);
    }

    [SeededProperty]
    public void Fold_wise_targeting_with_one_fold_is_pooled_targeting(Scenario scenario)
    {
        var settings = scenario.Unsplit.WithFolds(1);

        Same(
            Scenario.Effects(scenario.Observations(), settings),
            Scenario.Effects(scenario.Observations(), settings.WithTargeting(Targeting.FoldWise))
        );
    }

    [SeededProperty(MaxTest = 15)]
    public void Repeats_take_the_median_and_add_the_spread_between_splits(Scenario scenario)
    {
        var estimation = Analysis.Run(scenario.Sample(), Scenario.Glm, scenario.Unsplit.WithFolds(3).WithRepeats(3));
        var splits = estimation
            .Means[0]
            .Splits.Select(split => split.Estimates.Single(mean => mean.Name == "mean_10").Estimate)
            .ToList();
        var median = splits.Select(split => split.Value).Order().ElementAt(1);
        var variance = splits
            .Select(split => Math.Pow(split.StandardError, 2) + Math.Pow(split.Value - median, 2))
            .Order()
            .ElementAt(1);

        Assert.Equal(3, splits.DistinctBy(split => split.Value).Count());
        Close(median, estimation.Effects.Pick(Term.Mean10, Scale.Mean).Estimate, 1e-12);
        Close(Math.Sqrt(variance), estimation.Effects.Pick(Term.Mean10, Scale.Mean).StandardError, 1e-12);
    }
}
