using System.Globalization;
using Nde.Estimands;
using Nde.Plans;
using Nde.Support;

namespace Nde;

// What is estimated beside the natural effects: each built-in estimand's method, and its option.
public sealed partial record Mediation
{
    /// <summary>The file of any curve over the mediator is named after the first estimand that had one.</summary>
    internal const string CurvePlotName = "controlled-effect";

    /// <inheritdoc cref="AnalysisSettings.WithEstimands"/>
    public Mediation Estimands(params IEnumerable<Estimand> estimands) =>
        With(Plan with { Estimands = Plan.Estimands.Union(estimands).Freeze() });

    /// <summary>Adds the controlled direct effect at these values of the mediator: numbers, or a category's labels.</summary>
    public Mediation ControlledEffects<T>(params IEnumerable<T> mediatorValues)
    {
        // A lone label binds as a sequence of characters, which would turn "10" into 1 and 0.
        var labels = mediatorValues is string label
            ? [label]
            : mediatorValues.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
        return With(Plan.WithSetting("cde", labels));
    }

    /// <inheritdoc cref="AnalysisSettings.WithInertMediator"/>
    public Mediation InertMediator() => With("inert-mediator", "true");

    internal static PlanOption[] EstimandOptions() =>
        [
            PlanOption.Setting(
                "cde",
                "Z,…",
                OptionKind.List,
                "Adds controlled direct effects at these values of the mediator."
            ),
            PlanOption.Setting(
                "inert-mediator",
                "",
                OptionKind.Flag,
                "Adds the average treatment effect with an inert mediator."
            ),
        ];

    private static IEnumerable<string> NamedMediatorValues(AnalysisPlan plan) => plan.Setting("cde");
}
