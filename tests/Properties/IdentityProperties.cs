using Nde.Support;
using static Nde.Tests.Properties.EffectChecks;

namespace Nde.Tests.Properties;

/// <summary>What must hold exactly in every sample.</summary>
public class IdentityProperties
{
    [SeededProperty]
    public void Targeted_influence_values_average_to_zero_without_being_centred(Scenario scenario, bool foldWise)
    {
        var settings = scenario
            .Settings.WithControlledEffects(0, 1)
            .WithInertMediator()
            .WithTargeting(foldWise ? Targeting.FoldWise : Targeting.Pooled);
        var (sample, fits) = (scenario with { DiscreteMediator = true, Mediators = 1 }).Fitted(settings);
        var means = Tmle.Means(sample, fits, settings);

        Assert.Equal(14, means.Entries.Count);
        // Within a small fold the sampling equation can lack a root, which is reported and leaves a remainder.
        foreach (
            var (_, estimate) in means.Entries.Where(entry =>
                !foldWise || means.Splits[0].Steps.All(step => step.Mean != entry.Name || step.Solved)
            )
        )
            Close(0, sample.Average(estimate.InfluenceValues.Raw()), 1e-10);
    }

    [SeededProperty]
    public void Direct_and_indirect_effects_make_up_the_total(Scenario scenario, bool repeated)
    {
        var effects = Scenario.Effects(
            scenario.Observations(),
            scenario.Unsplit.WithFolds(3).WithRepeats(repeated ? 4 : 1)
        );
        foreach (var estimator in scenario.Settings.Estimators)
        {
            double Of(Term term, Scale scale = Scale.Difference) => effects.Pick(term, scale, estimator).Estimate;
            Close(Of(Term.Total), Of(Term.Direct) + Of(Term.Indirect));
            Close(Of(Term.Total), Of(Term.DirectExposed) + Of(Term.IndirectUnexposed));
            Close(Of(Term.ProportionMediated), Of(Term.Indirect) / Of(Term.Total));
            if (!scenario.Binary)
                continue;
            Close(Of(Term.Total, Scale.Ratio), Of(Term.Direct, Scale.Ratio) * Of(Term.Indirect, Scale.Ratio));
            Close(Of(Term.Direct, Scale.Efficacy), 1 - Of(Term.Direct, Scale.Ratio));
        }
    }

    [SeededProperty]
    public void Delta_method_errors_agree_with_numerical_derivatives(Scenario scenario)
    {
        scenario = scenario with { Binary = true, Plain = true };
        var (sample, fits) = scenario.Fitted(scenario.Settings);
        var means = Tmle.Means(sample, fits, scenario.Settings);
        Estimate[] parts = [means.Mean11, means.Mean10, means.Mean00];
        (Term, Scale, Func<double[], double>)[] contrasts =
        [
            (Term.Direct, Scale.Ratio, m => Math.Log(m[1] / m[2])),
            (Term.Direct, Scale.Efficacy, m => 1 - m[1] / m[2]),
            (Term.Indirect, Scale.Ratio, m => Math.Log(m[0] / m[1])),
            (Term.ProportionMediated, Scale.Difference, m => (m[0] - m[1]) / (m[0] - m[2])),
            (Term.ProportionMediated, Scale.Ratio, m => Math.Log(m[0] / m[1]) / Math.Log(m[0] / m[2])),
        ];
        var influence = Array.ConvertAll(parts, part => part.InfluenceValues);

        foreach (var (term, scale, function) in contrasts)
        {
            const double Step = 1e-8;
            double Nudged(int row, double step) =>
                function([.. parts.Select((part, k) => part.Value + step * influence[k][row])]);
            var totals = sample.ClusterTotals(
                Rows.Map(sample.RowCount, row =>
                    sample.Weights[row] * (Nudged(row, Step) - Nudged(row, -Step)) / (2 * Step)
                )
            );
            var error =
                Math.Sqrt(totals.Length / (totals.Length - 1.0) * totals.Sum(total => total * total)) / sample.RowCount;
            Close(error, Effects.Of(means).Pick(term, scale).StandardError, 1e-5);
        }
    }

    [SeededProperty]
    public void Targeted_means_stay_within_the_outcomes_range_whatever_the_fits(Scenario scenario)
    {
        var (sample, random) = ((scenario with { Censored = false }).Sample(), new SeededRandom(scenario.Seed));
        double[] Wild(bool isProbability) =>
            Rows.Map(sample.RowCount, _ =>
                isProbability ? Math.Pow(random.NextDouble(), 6) : 200 * random.NextDouble() - 100
            );
        ArmFits Arm() => new(Wild(scenario.Binary), Wild(scenario.Binary), Wild(scenario.Binary));
        var means = Tmle.Means(sample, new(Wild(true), Wild(true), Arm(), Arm()), scenario.Settings);

        foreach (var (_, estimate) in means.Entries)
        {
            Assert.InRange(estimate.Value, sample.Outcome.Min(), sample.Outcome.Max());
            Close(0, sample.Average(estimate.InfluenceValues.Raw()), 1e-8);
        }
    }

    [SeededProperty]
    public void Corrections_widen_the_arm_means_errors_modestly(Scenario scenario)
    {
        scenario = scenario with { Plain = false, Clustered = false };
        var (sample, fits) = scenario.Fitted(scenario.Settings);
        var corrections = OneStep.Means(sample, fits, scenario.Settings).Splits[0].Corrections;

        Assert.Equal(8, corrections.Count);
        Assert.All(
            corrections.Where(correction => correction.Mean is "mean_11" or "mean_00"),
            correction =>
                // Leverage alone enlarges every residual by about one part in the arm's size.
                Assert.InRange(correction.ErrorFactor, 1 + 0.5 / scenario.RowCount, 1.5)
        );
    }
}
