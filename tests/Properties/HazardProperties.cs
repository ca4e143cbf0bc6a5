using Nde.Estimands;
using Nde.Studies;
using Nde.Support;
using static Nde.Tests.Properties.EffectChecks;

namespace Nde.Tests.Properties;

/// <summary>Risks from hazards: exact without covariates, and right with either half of the fits.</summary>
public class HazardProperties
{
    private static readonly AnalysisSettings Both = AnalysisSettings
        .Default.WithEstimators(Estimator.Tmle, Estimator.OneStep)
        .WithFolds(2)
        .WithRepeats(1);

    [SeededProperty]
    public void Without_covariates_each_arms_risk_is_Aalen_and_Johansens_at_every_horizon(
        Scenario scenario,
        bool isTied,
        bool entersLate
    )
    {
        scenario = scenario with { Covariates = 0, Binary = true, Censored = false, Plain = true };
        var (data, draws) = (scenario.Observations(), new Draws(scenario.Seed, scenario.RowCount));
        // Whole times tie events, censorings, entries and horizons, and put some events at 0.
        var (late, spans) = (draws.Wholes(8), isTied ? draws.Wholes(13) : draws.Waits(_ => 0.15));
        var entries = draws.Each(row => entersLate && spans[row] > 0 ? Math.Max(0, late[row] - 3) : 0);
        var (times, events, other) = (
            draws.Each(row => entries[row] + spans[row]),
            data.Outcome.Raw,
            draws.Flips(_ => -1)
        );
        var competing = draws.Each(row => (1 - events[row]) * other[row]);
        var followed = data.WithFollowUp(new("T", times), 8)
            .WithHorizons(3)
            .WithEntry(new("E", entries))
            .WithCompetingEvents(new("D", competing));

        var effects = Scenario.Effects(followed, scenario.Unsplit.WithFolds(1));

        double Risk(int arm, double horizon)
        {
            double Total(Func<int, double> counts) =>
                Rows.Sum(times.Length, row =>
                    data.Exposure.Raw[row] == arm ? counts(row) * (data.Weights?.Raw[row] ?? 1) : 0
                );
            var (lasting, risk) = (1.0, 0.0);
            foreach (var time in times.Where(time => time <= horizon).Distinct().Order())
            {
                var atRisk = Total(row => times[row] >= time && (entries[row] < time || entries[row] == 0) ? 1 : 0);
                risk += lasting * Total(row => times[row] == time ? events[row] : 0) / atRisk;
                lasting *= 1 - Total(row => times[row] == time ? events[row] + competing[row] : 0) / atRisk;
            }
            return risk;
        }
        foreach (
            var (arm, horizon, estimator) in from arm in (int[])[0, 1]
            from horizon in (int[])[3, 8]
            from estimator in Both.Estimators
            select (arm, horizon, estimator)
        )
            Close(Risk(arm, horizon), effects.Named($"mean_{arm}{arm}", Scale.Mean, estimator, $"{horizon}").Estimate);
    }

    [SeededProperty(MaxTest = 10)]
    public void The_unit_of_time_changes_nothing(Scenario scenario)
    {
        scenario = scenario with { Binary = true, Censored = false, Plain = false, TwoPhase = false };
        var (data, days) = (scenario.Observations(), new Draws(scenario.Seed, scenario.RowCount).Wholes(1000));

        Same(
            Scenario.Effects(data.WithFollowUp(new("T", days), 730), scenario.Settings),
            Scenario.Effects(
                data.WithFollowUp(new("T", days.Select(day => day / 365.25)), 730 / 365.25),
                scenario.Settings
            )
        );
    }

    [Theory]
    [InlineData("Staggered", "mean", "glm")]
    [InlineData("Competing", "mean", "glm")]
    [InlineData("Competing", "glm", "mean")]
    [InlineData("NonProportional", "mean", "glm-interactions")]
    [InlineData("NonProportional", "glm", "mean")]
    [InlineData("DelayedEntry", "glm", "glm")]
    public void Either_the_hazards_or_the_weights_are_enough(string kind, string weights, string hazards)
    {
        var design = new FollowUpDesign(Enum.Parse<FollowUp>(kind), 0.5);
        var (effects, exact) = (
            Analysis.Effects(Sample.Of(design.Draw(new SeededRandom(3), 60_000)), Fits(weights, hazards), Both),
            new ExactValues(design)
        );

        foreach (
            var (term, estimator) in from term in (Term[])[Term.Mean11, Term.Mean10, Term.Mean01, Term.Mean00]
            from estimator in Both.Estimators
            select (term, estimator)
        )
            Reaches(exact.Value(term, Scale.Mean), effects.Pick(term, Scale.Mean, estimator), 0.007);
    }

    [Fact]
    public void With_neither_the_estimate_is_wrong()
    {
        var design = new FollowUpDesign(FollowUp.Competing, 0.5);
        var effects = Analysis.Effects(Sample.Of(design.Draw(new SeededRandom(3), 60_000)), Fits("mean", "mean"), Both);

        Misses(new ExactValues(design).Value(Term.Mean10, Scale.Mean), effects.Pick(Term.Mean10, Scale.Mean));
    }

    [Fact]
    public void Late_entrants_safer_mediators_do_not_pass_for_a_direct_effect()
    {
        // The exposure does nothing at all. But a third of the cohort have the event before they could enter.
        var draws = new Draws(5, 60_000);
        var (w, a, z, late) = (draws.Around(_ => 0), draws.Flips(_ => 0), draws.Around(_ => 0), draws.Wholes(5));
        var (entries, times) = (draws.Each(row => 0.2 * late[row]), draws.Waits(row => Math.Exp(z[row] - 0.3)));
        var data = Draws
            .Of(w, a, z, draws.Each(row => times[row] < 2 ? 1 : 0))
            .WithFollowUp(new("T", times.Select(time => Math.Min(time, 2))), 1)
            .WithEntry(new("E", entries));
        var entered = Sample.Of(data.At(Rows.Where(times.Length, row => times[row] > entries[row])));

        var effects = Analysis.Effects(entered, Fits("glm", "glm"), Both);

        Reaches(0, effects.Pick(Term.Direct), 0.01);
        Reaches(
            Law.StandardNormal.Mean(each => 1 - Math.Exp(-Math.Exp(each - 0.3))),
            effects.Pick(Term.Mean10, Scale.Mean),
            0.01
        );
    }

    [Theory]
    [InlineData(0.25, true)]
    [InlineData(0.05, true)]
    [InlineData(0.0, false)]
    public void Early_leavers_count_in_phase_two_however_they_were_sampled(double share, bool usesHazards)
    {
        var design = new FollowUpDesign(FollowUp.NonProportional, 1);
        var (data, random) = (design.Draw(new SeededRandom(9), 40_000), new SeededRandom(10));
        var (times, events) = (data.FollowUp!.Raw, data.Outcome.Raw);
        // Among the leavers, those who stayed longer are likelier to have been measured.
        var sampled = Rows.Map(times.Length, row => Law.Flip(
                random,
                events[row] == 1 ? 1
                    : times[row] >= 1 || share == 0.25 ? 0.25
                    : 2 * share * times[row]
            ));
        var sample = Sample.Of(data.WithPhaseTwo(PhaseTwo.ByExposureAndOutcome(new("R", sampled))));

        var result = Analysis.Run(sample, Fits("glm", "glm"), Both);

        Assert.Equal(usesHazards, sample.UsesHazards);
        Assert.Equal(!usesHazards, result.Notes.Any(note => note.Code == "censoring-by-weights"));
        Reaches(new ExactValues(design).Value(Term.Direct, Scale.Difference), result.Direct.Difference, 0.01);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Controls_drawn_at_a_late_visit_do_not_stand_for_those_who_left_before_it(bool givesChances)
    {
        var design = new FollowUpDesign(FollowUp.NonProportional, 1);
        var (data, random) = (design.Draw(new SeededRandom(9), 40_000), new SeededRandom(10));
        var (times, events) = (data.FollowUp!.Raw, data.Outcome.Raw);
        var leavers = Rows.Where(times.Length, row => events[row] == 0 && times[row] < 1);
        var sampled = Rows.Map(times.Length, row => Law.Flip(
                random,
                events[row] == 1 ? 1
                    : times[row] >= 0.8 ? 0.25
                    : 0
            ));
        var share = leavers.Average(row => sampled[row]);
        var chances = Rows.Map(times.Length, row => events[row] == 1 ? 1
            : times[row] < 1 ? share
            : 0.25);
        var sample = Sample.Of(
            data.WithPhaseTwo(
                givesChances
                    ? PhaseTwo.ByProbability(new("R", sampled), new("p", chances))
                    : PhaseTwo.ByExposureAndOutcome(new("R", sampled))
            )
        );

        var result = Analysis.Run(sample, Fits("glm", "glm"), Both);

        Assert.Contains(result.Notes, note => note.Code == "censoring-by-weights");
        Reaches(new ExactValues(design).Value(Term.Direct, Scale.Difference), result.Direct.Difference, 0.01);
    }

    [Fact]
    public void A_sampling_model_knows_of_later_events_and_serves_the_early_leavers_too()
    {
        var draws = new Draws(6, 60_000);
        var (w, a) = (draws.Around(_ => 0), draws.Flips(_ => 0));
        var z = draws.Around(row => 0.5 * a[row]);
        var (waits, leaves) = (draws.Waits(row => 0.2 * Math.Exp(0.5 * w[row] - 0.8 * z[row])), draws.Waits(_ => 0.6));
        var events = draws.Each(row => waits[row] < leaves[row] ? 1 : 0);
        var measured = draws.Flips(row => 3 * events[row] - 0.5 - 0.6 * w[row]);
        double Risk(double[] mediator) =>
            Analysis
                .Effects(
                    Sample.Of(
                        Draws
                            .Of(w, a, mediator, events)
                            .WithFollowUp(new("time", draws.Each(row => Math.Min(waits[row], leaves[row]))), 1)
                            .WithSamplingModel()
                    ),
                    Fits("glm", "glm"),
                    Both
                )
                .Pick(Term.Mean10, Scale.Mean)
                .Estimate;

        Assert.Equal(Risk(z), Risk(draws.Each(row => measured[row] == 1 ? z[row] : double.NaN)), 0.004);
    }

    [Theory]
    [InlineData(0.0, true)]
    [InlineData(1.0, false)]
    public void Leavers_whose_gaps_go_with_a_covariate_do_not_stand_for_the_rest(double slope, bool usesHazards)
    {
        var draws = new Draws(7, 5000);
        var (w, a, z) = (draws.Around(_ => 0), draws.Flips(_ => 0), draws.Around(_ => 0));
        var (times, events, kept) = (draws.Waits(_ => 0.8), draws.Flips(_ => -1), draws.Flips(row => slope * w[row]));
        var seen = draws.Each(row => times[row] < 1 && events[row] == 0 && kept[row] == 0 ? double.NaN : z[row]);

        Assert.Equal(
            usesHazards,
            Sample.Of(Draws.Of(w, a, seen, events).WithFollowUp(new("time", times), 1)).UsesHazards
        );
    }

    [Fact]
    public void An_estimand_that_hazards_cannot_serve_gets_weights()
    {
        var design = new FollowUpDesign(FollowUp.NonProportional, 1);
        var spared = Fit.OfProbability("spared", Formula.Outcome.Is(0), Predictors.Covariates).Among(Formula.InArm(1));
        var risk = Chain.Of("own", Formula.Of(1) - spared.Value, Formula.InArm(1) / Fit.Propensity.Chance(1));

        var result = Analysis.Run(
            Sample.Of(design.Draw(new SeededRandom(2), 20_000)),
            Fits("glm", "glm"),
            Both.WithEstimands(Estimand.Of("own", Contrast.OfMean("own", "own", risk)))
        );

        Assert.False(result.Protocol.Sample.UsesHazards);
        Reaches(new ExactValues(design).Mean(1, 1), result.Find("own").All[0], 0.01);
    }

    [Fact]
    public void The_curve_over_time_passes_through_the_horizons()
    {
        var sample = Sample.Of(
            new FollowUpDesign(FollowUp.Competing, 0.5).Draw(new SeededRandom(4), 2000).WithHorizons(0.5)
        );
        var result = Analysis.Run(sample, Fits("glm", "glm"), Both);

        var curve = Analysis.OverTime(result);

        Assert.InRange(curve.Count(effect => effect.Term == Term.Mean10), 6, 10);
        Assert.All((string[])["0.5", "1"], horizon =>
            Assert.Equal(result.Effects.Named("nde", at: horizon), curve.Named("nde", at: horizon))
        );
    }
}
