namespace Nde.Estimands;

/// <summary>The natural direct and indirect effects, which every analysis estimates.</summary>
public static class NaturalEffects
{
    private static readonly Chain[] Chains = [OwnMediators(0), OtherMediators(0), OtherMediators(1), OwnMediators(1)];

    /// <summary>The four means and their comparisons. The first term, <c>nde</c>, is the headline.</summary>
    public static Estimand Estimand { get; } = Estimand.Of("the natural effects", Terms()).WithDescription("");

    /// <summary>The mean outcome with the exposure set to one level, and the mediators drawn as in one arm.</summary>
    public static Chain Mean(int arm, int mediatorArm) => Chains[2 * arm + mediatorArm];

    private static Contrast[] Terms()
    {
        var indirect = Contrast.Of("nie", "indirect", Mean(1, 1), Mean(1, 0));
        var total = Contrast.Of("total", "total", Mean(1, 1), Mean(0, 0));
        static Contrast Alone(Chain mean, string label) => Contrast.OfMean(mean.Name, label, mean);
        Contrast[] supporting =
        [
            total,
            Contrast.Of("nde_exposed", "direct, exposed mediators", Mean(1, 1), Mean(0, 1)).SurvivingConfounding(),
            Contrast.Of("nie_unexposed", "indirect, without exposure", Mean(0, 1), Mean(0, 0)),
            Contrast.OfProportion("proportion_mediated", "proportion mediated", indirect, total),
            Alone(Mean(1, 1), "exposed"),
            Alone(Mean(1, 0), "exposed, unexposed mediators"),
            Alone(Mean(0, 1), "unexposed, exposed mediators"),
            Alone(Mean(0, 0), "unexposed"),
        ];
        return
        [
            Contrast.Of("nde", "direct", Mean(1, 0), Mean(0, 0)).SurvivingConfounding(),
            indirect,
            .. supporting.Select(term => term.WithEmphasis(Emphasis.Supporting)),
        ];
    }

    // It never uses the mediators, so the whole cohort counts.
    private static Chain OwnMediators(int arm) =>
        Chain
            .Of($"mean_{arm}{arm}", Fit.ArmMean(arm).Value, Formula.InArm(arm) / Fit.Propensity.Chance(arm))
            .WithPlugIn(Fit.MediatedMean(arm, arm).Value);

    private static Chain OtherMediators(int arm)
    {
        var other = 1 - arm;
        // By Bayes' rule, these odds give a row the other arm's mediators without any density being fitted.
        var odds = Fit.MediatorPropensity.Chance(other) / Fit.MediatorPropensity.Chance(arm);
        return Chain
            .Of(
                $"mean_{arm}{other}",
                Fit.Outcome.Value.AtExposure(arm),
                Formula.InArm(arm) * odds / Fit.Propensity.Chance(other)
            )
            .Then(Fit.MediatedMean(arm, other).Value, Formula.InArm(other) / Fit.Propensity.Chance(other));
    }
}
