namespace Nde.Tests.Properties;

internal static class EffectChecks
{
    public static Effect Pick(
        this IEnumerable<Effect> effects,
        Term term,
        Scale scale = Scale.Difference,
        Estimator estimator = Estimator.Tmle,
        string at = ""
    ) =>
        effects.Single(effect =>
            (effect.Term, effect.Scale, effect.Estimator, effect.MediatorValue) == (term, scale, estimator, at)
        );

    /// <summary>A term by its name and the values of its members, parted by spaces.</summary>
    public static Effect Named(
        this IEnumerable<Effect> effects,
        string name,
        Scale scale = Scale.Difference,
        Estimator estimator = Estimator.Tmle,
        string at = ""
    ) =>
        effects.Single(effect =>
            (
                effect.Name,
                effect.Scale,
                effect.Estimator,
                string.Join(' ', effect.Members.Select(member => effect[member]))
            ) == (name, scale, estimator, at)
        );

    /// <summary>Asserts that a precise estimate lies within chance of the truth.</summary>
    public static void Reaches(double truth, Effect effect, double largestError)
    {
        Assert.InRange(effect.StandardError, 1e-9, largestError);
        Assert.InRange(effect.Estimate, truth - 3.5 * effect.StandardError, truth + 3.5 * effect.StandardError);
    }

    public static void Misses(double truth, Effect effect) =>
        Assert.InRange(Math.Abs(effect.Estimate - truth) / effect.StandardError, 4, double.MaxValue);

    /// <summary>Learners by name: the exposure's, and those of the outcome and the mediated mean.</summary>
    public static NuisanceLearners Fits(string exposure, string outcome) =>
        new NuisanceLearners(Learners.Learner.Parse(outcome)).WithExposure(Learners.Learner.Parse(exposure));

    public static void Close(double expected, double actual, double tolerance = 1e-7)
    {
        Assert.True(double.IsFinite(expected), "The expected value does not exist.");
        Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));
    }

    public static void Same(IEnumerable<Effect> expected, IEnumerable<Effect> actual)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(
            expected.Select(effect => (effect.Term, effect.Scale)),
            actual.Select(effect => (effect.Term, effect.Scale))
        );
        foreach (var (first, second) in expected.Zip(actual))
        {
            // A plain one-step risk can fall below 0, and then has no ratio.
            if (first is { IsDefined: false, Estimator: Estimator.OneStep, Scale: Scale.Ratio or Scale.Efficacy })
            {
                Assert.False(second.IsDefined);
                continue;
            }
            Close(first.Estimate, second.Estimate);
            Close(first.StandardError, second.StandardError);
        }
    }

    /// <summary>An estimate's distance from the truth, in its standard errors.</summary>
    public static double Miss(this Effect effect, double truth) =>
        Math.Abs(effect.Scale == Scale.Ratio ? Math.Log(effect.Estimate / truth) : effect.Estimate - truth)
        / effect.StandardError;
}
