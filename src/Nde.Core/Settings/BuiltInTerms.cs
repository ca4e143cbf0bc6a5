using System.Globalization;
using Nde.Estimands;
using Nde.Settings;
using Nde.Support;

namespace Nde;

/// <summary>What is estimated. mean(a, b) sets the exposure to a and draws the mediators as in arm b.</summary>
public enum Term
{
    /// <summary>The natural direct effect: mean(1,0) against mean(0,0).</summary>
    Direct,

    /// <summary>The natural indirect effect: mean(1,1) against mean(1,0).</summary>
    Indirect,

    /// <summary>mean(1,1) against mean(0,0).</summary>
    Total,

    /// <summary>The direct effect at the exposed arm's mediators: mean(1,1) against mean(0,1).</summary>
    DirectExposed,

    /// <summary>The indirect effect without exposure: mean(0,1) against mean(0,0).</summary>
    IndirectUnexposed,

    /// <summary>The indirect effect over the total; on the ratio scale, their logarithms.</summary>
    ProportionMediated,

    /// <summary>The mean outcome under exposure.</summary>
    Mean11,

    /// <summary>The mean outcome under exposure, with the unexposed arm's mediators.</summary>
    Mean10,

    /// <summary>The mean outcome without exposure, with the exposed arm's mediators.</summary>
    Mean01,

    /// <summary>The mean outcome without exposure.</summary>
    Mean00,

    /// <summary>The effect of exposure with the mediator held at one value for everyone.</summary>
    ControlledDirect,

    /// <summary>The effect of exposure with each row's mediators left as they are.</summary>
    InertMediator,

    /// <summary>A term of an estimand of your own. <see cref="Effect.Name"/> says which.</summary>
    Other,

    /// <summary>The direct effect among the unexposed, at their own mediators.</summary>
    DirectAmongUnexposed,

    /// <summary>The direct effect among the exposed, at their own mediators.</summary>
    DirectAmongExposed,
}

/// <summary>The built-in terms' names.</summary>
public static class TermNames
{
    private static readonly string[] Names =
    [
        "nde",
        "nie",
        "total",
        "nde_exposed",
        "nie_unexposed",
        "proportion_mediated",
        "mean_11",
        "mean_10",
        "mean_01",
        "mean_00",
        "cde",
        "ate_inert_mediator",
        "other",
        "nde_among_unexposed",
        "nde_among_exposed",
    ];

    /// <summary>What results call it, such as <c>nde</c>.</summary>
    public static string Name(this Term term) => Names[(int)term];

    internal static Term Of(string name) => Array.IndexOf(Names, name) is >= 0 and var index ? (Term)index : Term.Other;
}

// The settings that ask for a built-in estimand.
public sealed partial record AnalysisSettings
{
    private IReadOnlyList<string> ControlledValues { get; init; } = Frozen.Empty<string>();
    private bool HasInertMediator { get; init; }

    /// <summary>Adds the controlled direct effect at these values of a single numeric mediator.</summary>
    public AnalysisSettings WithControlledEffects(params IEnumerable<double> mediatorValues) =>
        With("cde", mediatorValues.Select(value => value.ToString(CultureInfo.InvariantCulture)));

    /// <summary>Adds the average treatment effect with an inert mediator.</summary>
    public AnalysisSettings WithInertMediator() => this with { HasInertMediator = true };

    /// <summary>Every estimand that these settings ask of a sample, in the order of the results.</summary>
    internal IEnumerable<Estimand> EstimandsFor(Sample sample) =>
        [
            NaturalEffects.Estimand,
            .. ControlledValues.Count > 0 ? [ControlledEffects.At(sample, ControlledValues)] : Array.Empty<Estimand>(),
            .. HasInertMediator ? [InertMediator.Estimand] : Array.Empty<Estimand>(),
            WithinArmEffects.Estimand,
            .. Estimands,
        ];

    private static Setting[] BuiltInSettings() =>
        [
            new(
                "cde",
                s => s.ControlledValues,
                (s, values) => s with { ControlledValues = values.Distinct().Freeze() }
            ),
            Setting.Flag("inert-mediator", s => s.HasInertMediator, (s, isOn) => s with { HasInertMediator = isOn }),
        ];
}
