using System.Globalization;
using Nde.Estimands;
using Nde.Learners;
using Nde.Support;
using static Nde.Tests.Properties.EffectChecks;

namespace Nde.Tests.Properties;

/// <summary>Subgroups, paths, intermediates, doses and scales: their identities, and that either half of the fits is enough.</summary>
public class QuestionProperties
{
    private const int Many = 40_000;

    private static readonly AnalysisSettings Both = AnalysisSettings
        .Default.WithEstimators(Estimator.Tmle, Estimator.OneStep)
        .WithFolds(2);

    public static TheoryData<string, string> Halves => new() { { "glm", "mean" }, { "mean", "glm-interactions" } };

    [SeededProperty]
    public void The_paths_and_the_direct_effect_add_up_to_the_total(Scenario scenario)
    {
        scenario = scenario with { Mediators = 3 };
        var effects = Scenario.Effects(scenario.Observations(), scenario.Settings.WithPaths());

        foreach (var estimator in Both.Estimators)
            Close(
                effects.Named("total", estimator: estimator).Estimate,
                effects.Named("nde", estimator: estimator).Estimate
                    + Rows.Sum(3, j => effects.Named("path", estimator: estimator, at: $"Z{j}").Estimate)
            );
    }

    [SeededProperty]
    public void Subgroups_weighted_by_size_give_the_whole_and_leave_it_as_it_was(Scenario scenario)
    {
        scenario = scenario with { Covariates = 2 };
        var data = scenario.Observations();
        string[] labels = [.. data.Covariates.Column(0).Select(value => value > 0.3 ? "high" : "low")];
        var (effects, sample) = (Scenario.Effects(data.WithGroups(labels), scenario.Settings), scenario.Sample());
        var high = sample.Average(Array.ConvertAll(labels, label => label == "high" ? 1.0 : 0));

        Same(scenario.Effects(), effects.Where(effect => !effect.IsAside));
        foreach (var whole in effects.Where(effect => effect is { Scale: Scale.Mean, IsAside: false }))
            Close(
                whole.Estimate,
                high * effects.Named(whole.Name, Scale.Mean, whole.Estimator, "high").Estimate
                    + (1 - high) * effects.Named(whole.Name, Scale.Mean, whole.Estimator, "low").Estimate
            );
    }

    [SeededProperty(MaxTest = 10)]
    public void Two_subgroups_test_is_that_of_their_difference(Scenario scenario)
    {
        scenario = scenario with { Covariates = 1, Plain = true, Clustered = false };
        var data = scenario.Observations();
        var result = Analysis.Run(
            Sample.Of(data.WithGroups(data.Covariates.Column(0).Select(value => value > 0 ? "b" : "a"))),
            Scenario.Glm,
            scenario.Settings
        );
        var (first, second) = (result.Effects.Named("total", at: "a"), result.Effects.Named("total", at: "b"));

        var test = result.EqualityTests.Single(each => each.First == first);

        Assert.Equal(1, test.DegreesOfFreedom);
        Close(
            Math.Pow(first.Estimate - second.Estimate, 2)
                / (Math.Pow(first.StandardError, 2) + Math.Pow(second.StandardError, 2)),
            test.Statistic
        );
    }

    [SeededProperty]
    public void A_shift_of_0_gives_0_and_the_parts_of_another_add_up(Scenario scenario)
    {
        var data = scenario.Observations();
        var dose = new Variable(
            "A",
            new Draws(scenario.Seed + 1, scenario.RowCount).Around(row => data.Exposure.Raw[row])
        );
        var effects = Scenario.Effects(
            (data with { Exposure = dose }).WithContinuousExposure(),
            scenario.Settings.WithExposureShifts(0, 0.3)
        );

        Assert.All(effects.Where(effect => effect[Member.Shift] == "0" && effect.Scale == Scale.Difference), effect =>
            Assert.Equal(0, effect.Estimate)
        );
        Assert.Equal(6, effects.Count(effect => effect[Member.Shift] == "0" && effect.Scale == Scale.Difference));
        Close(
            effects.Named("shift_total", at: "0.3").Estimate,
            effects.Named("shift_direct", at: "0.3").Estimate + effects.Named("shift_indirect", at: "0.3").Estimate
        );
    }

    [SeededProperty(MaxTest = 10)]
    public void With_an_intermediate_that_does_nothing_the_interventional_effects_are_the_natural_ones(
        Scenario scenario
    )
    {
        scenario = scenario with { RowCount = 4000, Censored = false };
        var idle = new Variable("L", new Draws(scenario.Seed + 1, scenario.RowCount).Around(_ => 0));
        var (natural, interventional) = (
            scenario.Effects(),
            Scenario.Effects(scenario.Observations().WithIntermediates(Features.Of(idle)), scenario.Settings)
        );

        foreach (
            var (one, other) in ((string, string)[])
                [("nde", "interventional_direct"), ("nie", "interventional_indirect")]
        )
            Assert.Equal(
                natural.Named(one).Estimate,
                interventional.Named(other).Estimate,
                natural.Named("nde").StandardError
            );
    }

    [SeededProperty]
    public void Scales_are_the_same_means_compared_otherwise(Scenario scenario)
    {
        scenario = scenario with { Binary = true };
        var effects = Scenario.Effects(
            scenario.Observations(),
            scenario.Settings.WithScales(Scale.OddsRatio, Scale.Ratio)
        );
        var (first, second) = (
            effects.Pick(Term.Mean10, Scale.Mean).Estimate,
            effects.Pick(Term.Mean00, Scale.Mean).Estimate
        );

        Assert.Equal([Scale.OddsRatio, Scale.Ratio, Scale.Mean], effects.Select(effect => effect.Scale).Distinct());
        Close(first / (1 - first) / (second / (1 - second)), effects.Pick(Term.Direct, Scale.OddsRatio).Estimate);
        Assert.Equal(scenario.Effects().Pick(Term.Direct, Scale.Ratio), effects.Pick(Term.Direct, Scale.Ratio));
    }

    [Theory]
    [MemberData(nameof(Halves))]
    public void Interventional_effects_are_right_with_either_half_of_the_fits(string exposure, string outcome)
    {
        var draws = new Draws(1, Many);
        var w = draws.Around(_ => 0);
        var a = draws.Flips(row => 0.5 * w[row]);
        var l = draws.Around(row => 0.5 * a[row] + 0.3 * w[row]);
        var z = draws.Around(row => 0.3 * a[row] + 0.4 * l[row] + 0.3 * w[row]);
        var y = draws.Around(row => a[row] + l[row] + z[row] + w[row]);

        var effects = Analysis.Effects(
            Sample.Of(Draws.Of(w, a, z, y).WithIntermediates(Features.Of(new Variable("L", l)))),
            Fits(exposure, outcome).WithExposure(new OnlyForProbabilities(Learner.Parse(exposure))),
            Both
        );

        foreach (var estimator in Both.Estimators)
        {
            Reaches(1 + 0.5, effects.Named("interventional_direct", estimator: estimator), 0.05);
            Reaches(0.3 + 0.4 * 0.5, effects.Named("interventional_indirect", estimator: estimator), 0.05);
        }
    }

    [Theory]
    [MemberData(nameof(Halves))]
    public void Paths_and_subgroups_are_right_with_either_half_of_the_fits(string exposure, string outcome)
    {
        var draws = new Draws(2, Many);
        var w = draws.Flips(_ => 0);
        var a = draws.Flips(row => w[row] - 0.5);
        var first = draws.Around(row => 0.5 * a[row] + w[row]);
        var second = draws.Around(row => 0.3 * a[row] + 0.4 * first[row]);
        var y = draws.Around(row => (1 + w[row]) * a[row] + first[row] + 0.5 * second[row] + w[row]);
        var data = Draws.Of(w, a, first, y) with
        {
            Mediators = Features.Of(new Variable("Z1", first), new Variable("Z2", second)),
        };

        var effects = Analysis.Effects(
            Sample.Of(data.WithGroups(w.Select(each => each.ToString(CultureInfo.InvariantCulture)))),
            Fits(exposure, outcome),
            Both.WithPaths()
        );

        foreach (var estimator in Both.Estimators)
        {
            // A broken fit keeps a path's estimate right, but not its standard error. Both broken would give 0.
            Assert.Equal(0.5 * (1 + 0.4 * 0.5), effects.Named("path", estimator: estimator, at: "Z1").Estimate, 0.06);
            Assert.Equal(0.3 * 0.5, effects.Named("path", estimator: estimator, at: "Z2").Estimate, 0.03);
            Reaches(1, effects.Named("nde", estimator: estimator, at: "0"), 0.05);
            Reaches(2, effects.Named("nde", estimator: estimator, at: "1"), 0.05);
        }
    }

    [Theory]
    [MemberData(nameof(Halves))]
    public void A_shifted_exposure_is_right_with_either_half_of_the_fits(string exposure, string outcome)
    {
        var draws = new Draws(3, Many);
        var w = draws.Around(_ => 0);
        var a = draws.Around(row => 0.5 * w[row]);
        var z = draws.Around(row => 0.4 * a[row] + 0.3 * w[row]);
        var y = draws.Around(row => a[row] + 0.5 * z[row] + w[row] + 0.5 * a[row] * z[row]);

        var effects = Analysis.Effects(
            Sample.Of(Draws.Of(w, a, z, y).WithContinuousExposure()),
            Fits(exposure, outcome),
            Both.WithExposureShifts(0.5)
        );

        // A and Z both have a mean of 0, so of their product only the product of their shifts remains.
        foreach (var estimator in Both.Estimators)
        {
            Reaches(0.5, effects.Named("shift_direct", estimator: estimator, at: "0.5"), 0.03);
            Reaches(
                0.5 * 0.2 + 0.5 * 0.5 * 0.2,
                effects.Named("shift_indirect", estimator: estimator, at: "0.5"),
                0.03
            );
        }
    }

    [Theory]
    [InlineData(1.0, false)]
    [InlineData(0.1, true)]
    public void A_shift_that_the_covariates_leave_no_room_for_leads_the_warnings(double freedom, bool isExtrapolated)
    {
        var draws = new Draws(4, 2000);
        var (w, error) = (draws.Around(_ => 0), draws.Around(_ => 0));
        var (a, z) = (draws.Each(row => w[row] + freedom * error[row]), draws.Around(row => w[row]));

        var result = Analysis.Run(
            Sample.Of(Draws.Of(w, a, z, draws.Around(row => a[row] + z[row])).WithContinuousExposure()),
            Scenario.Glm,
            Both.WithExposureShifts(0.5)
        );

        Assert.Equal(isExtrapolated, result.Warnings.Any(warning => warning.Leads));
        Assert.Equal(isExtrapolated, result.Warnings.Count > 0);
    }

    [Fact]
    public void Shifts_that_pass_the_values_seen_share_one_warning()
    {
        var draws = new Draws(5, 1000);
        var (w, a) = (draws.Around(_ => 0), draws.Each(row => row / 1000.0));
        var data = Draws.Of(w, a, draws.Around(row => a[row]), draws.Around(row => a[row]));

        var result = Analysis.Run(
            Sample.Of(data.WithContinuousExposure()),
            Scenario.Glm,
            Both.WithExposureShifts(0.1, 0.3, 0.5)
        );

        Assert.StartsWith(
            "A shift of 0.3 or 0.5 would carry up to 50% of the values",
            Assert.Single(result.Warnings, warning => warning.Code == "shift-unsupported").Message,
            StringComparison.Ordinal
        );
    }

    // Both halves need the means of the intermediates and the mediators given the covariates, so those stay right.
    private sealed class OnlyForProbabilities(ILearner learner) : ILearner
    {
        public string Name => learner.Name;

        public IModel Fit(LearningTask task) =>
            (task.Kind == TargetKind.Probability ? learner : Learner.Parse("glm")).Fit(task);
    }
}
