using Nde.Estimands;

namespace Nde.Inference;

/// <summary>A term as a function of the means. A ratio of means is given as its logarithm.</summary>
internal sealed record Contrast(Term Term, Scale Scale, Func<Means, Estimate> Of, string MediatorValue = "")
{
    /// <summary>Its interval and test at a level, where Wald's do not suit it.</summary>
    public Func<Means, double, Reading>? Read { get; init; }

    private static readonly Quantity Mean11 = Quantity.Natural(1, 1);
    private static readonly Quantity Mean10 = Quantity.Natural(1, 0);
    private static readonly Quantity Mean01 = Quantity.Natural(0, 1);
    private static readonly Quantity Mean00 = Quantity.Natural(0, 0);

    private static readonly (Term Term, Quantity First, Quantity Second)[] NaturalEffects =
    [
        (Term.Direct, Mean10, Mean00),
        (Term.Indirect, Mean11, Mean10),
        (Term.Total, Mean11, Mean00),
        (Term.DirectExposed, Mean11, Mean01),
        (Term.IndirectUnexposed, Mean01, Mean00),
    ];

    /// <summary>Every contrast that these means allow, the headline first.</summary>
    public static IEnumerable<Contrast> AllOf(Means available)
    {
        Scale[] scales = available.Sample.HasBinaryOutcome ? [Scale.Difference, Scale.Ratio] : [Scale.Difference];
        IEnumerable<Contrast> Comparing(Term term, Quantity first, Quantity second) =>
            scales.Select(scale => new Contrast(
                term,
                scale,
                means => Compare(means, scale, first, second),
                first.MediatorValue
            )
            {
                Read = (means, level) => Compared(means, scale, first, second, level).Reading,
            });

        List<Contrast> contrasts = [];
        if (available.Has(Quantity.DirectDifference))
            contrasts.Add(new(Term.Direct, Scale.Difference, means => means[Quantity.DirectDifference]));
        if (available.Has(Mean10))
        {
            contrasts.AddRange(
                NaturalEffects.SelectMany(effect => Comparing(effect.Term, effect.First, effect.Second))
            );
            contrasts.AddRange(
                scales.Select(scale => new Contrast(Term.ProportionMediated, scale, means =>
                    Compare(means, scale, Mean11, Mean10) / Compare(means, scale, Mean11, Mean00)
                )
                {
                    Read = (means, level) =>
                        Intervals.Proportion(
                            Compared(means, scale, Mean11, Mean10, level),
                            Compared(means, scale, Mean11, Mean00, level),
                            level
                        ),
                })
            );
            (Term Term, Quantity Mean)[] singles =
            [
                (Term.Mean11, Mean11),
                (Term.Mean10, Mean10),
                (Term.Mean01, Mean01),
                (Term.Mean00, Mean00),
            ];
            contrasts.AddRange(
                singles.Select(single => new Contrast(single.Term, Scale.Mean, means => means[single.Mean])
                {
                    Read = available.Sample.HasBinaryOutcome
                        ? (means, level) => Intervals.Risk(means[single.Mean], level)
                        : null,
                })
            );
        }
        foreach (
            var (exposed, _) in available.Entries.Where(entry =>
                entry.Quantity is { Arm: 1, Kind: QuantityKind.Controlled or QuantityKind.Inert }
            )
        )
            contrasts.AddRange(
                Comparing(
                    exposed.Kind == QuantityKind.Inert ? Term.InertMediator : Term.ControlledDirect,
                    exposed,
                    exposed with
                    {
                        Arm = 0,
                    }
                )
            );
        return contrasts;
    }

    private static (Estimate Estimate, Reading Reading) Compared(
        Means means,
        Scale scale,
        Quantity first,
        Quantity second,
        double level
    )
    {
        var (estimate, difference) = (
            Compare(means, scale, first, second),
            Reading.Wald(means[first] - means[second], level)
        );
        return (estimate, scale == Scale.Difference ? difference : Intervals.LogRatio(estimate, difference, level));
    }

    private static Estimate Compare(Means means, Scale scale, Quantity first, Quantity second) =>
        scale == Scale.Difference ? means[first] - means[second] : LogRisk(means, first) - LogRisk(means, second);

    // In an arm without events a fitted risk is rounding error around zero, and its logarithm would pass for a finding.
    private static Estimate LogRisk(Means means, Quantity risk) =>
        (means.Sample.Events[risk.Arm] == 0 ? 0 * means[risk] : means[risk]).Log();
}
