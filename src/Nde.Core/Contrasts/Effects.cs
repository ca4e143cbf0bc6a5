using Nde.Basics;
using Nde.Estimands;
using Nde.Inference;
using Nde.Support;

namespace Nde;

/// <summary>The fourth stage: turns means into every term that their estimands declare, on every scale that applies.</summary>
public static class Effects
{
    /// <summary>With intervals at the level of the settings that the means were made with.</summary>
    public static IReadOnlyList<Effect> Of(Means means) => Of(means, means.Fits.OwnProtocol.Settings.Level);

    /// <summary>With intervals at the given level.</summary>
    public static IReadOnlyList<Effect> Of(Means means, double level)
    {
        ArgumentNullException.ThrowIfNull(means);
        Gaussian.CheckLevel(level);
        return Listed(
            from estimand in means.Estimands
            from contrast in estimand.Contrasts
            from form in Forms(means, contrast, level)
            select new Effect(means.Estimator, contrast, form.Scale, form.Reading, level)
            {
                Assumption = estimand.Assumption,
                Quantity = form.Estimate,
            }
        );
    }

    /// <summary>Every estimator's effects.</summary>
    internal static IReadOnlyList<Effect> OfAll(IEnumerable<Means> means) => Listed(means.SelectMany(each => Of(each)));

    private static IReadOnlyList<Effect> Listed(IEnumerable<Effect> effects) =>
        effects.OrderBy(effect => effect.Emphasis == Emphasis.Brief).Freeze();

    private static IEnumerable<(Scale Scale, Estimate Estimate, Reading Reading)> Forms(
        Means means,
        Contrast contrast,
        double level
    )
    {
        var chains = contrast.Means;
        // An estimator that targets one difference itself has no means to compare.
        if (means.Find(chains[0].Name) is not { } first)
            return means.Find(contrast.Name) is { } targeted
                ? [(Scale.Difference, targeted, targeted.Read(level))]
                : [];
        if (chains.Count == 1)
            return [(Scale.Mean, first, first.Read(level))];

        var parts = Comparisons(means, chains[0], chains[1], level);
        if (chains.Count > 2)
            return parts.Zip(Comparisons(means, chains[2], chains[3], level), (part, whole) =>
                (
                    part.Scale,
                    part.Estimate / whole.Estimate,
                    Intervals.Proportion((part.Estimate, part.Reading), (whole.Estimate, whole.Reading), level)
                )
            );
        return parts is [var difference, var (_, logRatio, reading)]
            ?
            [
                difference,
                (Scale.Ratio, logRatio, reading.AsRatio()),
                (Scale.Efficacy, logRatio, reading.AsRatio().AsEfficacy()),
            ]
            : parts;
    }

    // The difference, and for a binary outcome the log ratio.
    private static (Scale Scale, Estimate Estimate, Reading Reading)[] Comparisons(
        Means means,
        Chain first,
        Chain second,
        double level
    )
    {
        var difference = means[first.Name] - means[second.Name];
        var reading = difference.Read(level);
        if (!means.Sample.HasBinaryOutcome)
            return [(Scale.Difference, difference, reading)];

        // In an arm without events a fitted risk is rounding error around zero, and its logarithm would pass for a finding.
        Estimate LogRisk(Chain risk) =>
            (risk.Arm is { } arm && means.Sample.Events[arm] == 0 ? 0 * means[risk.Name] : means[risk.Name]).Log();
        var logRatio = LogRisk(first) - LogRisk(second);
        return
        [
            (Scale.Difference, difference, reading),
            (Scale.Ratio, logRatio, Intervals.LogRatio(logRatio, reading, level)),
        ];
    }
}
