using System.Globalization;
using Nde.Support;

namespace Nde.Plans;

/// <summary>The options that say which column plays which part.</summary>
internal static class RoleOptions
{
    private static readonly string[] Policies = ["refuse", "drop", "indicate", "impute"];

    public static PlanOption[] All() =>
        [.. Columns(), .. Meanings(), .. PhaseTwo(), .. Design(), .. FollowUp(), .. Gaps()];

    public static PlanOption Text(
        string key,
        string placeholder,
        string help,
        Func<ColumnRoles, string?> read,
        Func<ColumnRoles, string, ColumnRoles> set
    ) =>
        PlanOption.Text(
            key,
            placeholder,
            help,
            plan => read(plan.Roles),
            (plan, value) => plan with { Roles = set(plan.Roles, value) }
        );

    public static PlanOption List(
        string key,
        string placeholder,
        string help,
        Func<ColumnRoles, IReadOnlyList<string>> read,
        Func<ColumnRoles, IReadOnlyList<string>, ColumnRoles> set
    ) =>
        PlanOption.List(
            key,
            placeholder,
            help,
            plan => read(plan.Roles),
            (plan, value) => plan with { Roles = set(plan.Roles, value) }
        );

    private static PlanOption Flag(
        string key,
        string help,
        Func<ColumnRoles, bool> read,
        Func<ColumnRoles, bool, ColumnRoles> set
    ) =>
        PlanOption.Flag(
            key,
            help,
            plan => read(plan.Roles),
            (plan, value) => plan with { Roles = set(plan.Roles, value) }
        );

    private static PlanOption[] Columns() =>
        [
            Text("exposure", "COL", "The exposure or treatment.", r => r.Exposure, (r, v) => r with { Exposure = v }),
            List("mediators", "COL,…", "One or more mediators.", r => r.Mediators, (r, v) => r with { Mediators = v }),
            Text(
                "outcome",
                "COL",
                "The outcome: an event or a measurement.",
                r => r.Outcome,
                (r, v) => r with { Outcome = v }
            ),
            List(
                "covariates",
                "COL,…",
                "What was measured before the exposure.",
                r => r.Covariates,
                (r, v) => r with { Covariates = v }
            ),
        ];

    private static PlanOption[] Meanings() =>
        [
            Text(
                "exposed",
                "LEVEL",
                "The exposed arm's value, unless it is 1, true or yes.",
                r => r.Exposed,
                (r, v) => r with { Exposed = v }
            ),
            Text(
                "unexposed",
                "LEVEL",
                "The value of the arm to compare with.",
                r => r.Unexposed,
                (r, v) => r with { Unexposed = v }
            ),
            Text(
                "event",
                "LEVEL",
                "The outcome's value for an event, unless it is 1, true or yes.",
                r => r.Event,
                (r, v) => r with { Event = v }
            ),
            List(
                "outcome-order",
                "LEVEL,…",
                "An ordinal outcome's values, lowest first. They count as 1, 2, 3, …",
                r => r.OutcomeOrder,
                (r, v) => r with { OutcomeOrder = v }
            ),
            List(
                "categorical",
                "COL,…",
                "Columns whose numbers are codes for categories.",
                r => r.Categorical,
                (r, v) => r with { Categorical = v }
            ),
            Flag(
                "assay-limits",
                "Read a mediator's <40 as half the limit, and >5120 as the limit.",
                r => r.AssayLimits,
                (r, v) => r with { AssayLimits = v }
            ),
            List(
                "log10",
                "COL,…",
                "Analyse these columns' logarithms. Values keep the file's units.",
                r => r.Log10,
                (r, v) => r with { Log10 = v }
            ),
        ];

    private static PlanOption[] PhaseTwo() =>
        [
            Text(
                "phase-two",
                "COL",
                "1 where the mediators were measured, and 0 elsewhere.",
                r => r.PhaseTwo,
                (r, v) => r with { PhaseTwo = v }
            ),
            Text(
                "phase-two-level",
                "LEVEL",
                "Its value where they were measured, unless it is 1, true or yes.",
                r => r.PhaseTwoLevel,
                (r, v) => r with { PhaseTwoLevel = v }
            ),
            Text(
                "sampling-probability",
                "COL",
                "Each row's known probability of being in phase two.",
                r => r.SamplingProbability,
                (r, v) => r with { SamplingProbability = v }
            ),
            Text(
                "sampling-weight",
                "COL",
                "One over that probability.",
                r => r.SamplingWeight,
                (r, v) => r with { SamplingWeight = v }
            ),
            List(
                "sampling-strata",
                "COL,…",
                "The strata within which phase two was drawn. Default: exposure and outcome.",
                r => r.SamplingStrata,
                (r, v) => r with { SamplingStrata = v }
            ),
            Flag(
                "sampling-model",
                "Learn who has the mediators, where they are missing by accident.",
                r => r.SamplingModel,
                (r, v) => r with { SamplingModel = v }
            ),
            List(
                "unexposed-mediator",
                "Z0",
                "Every unexposed row has this value, measured or not.",
                r => r.UnexposedMediator,
                (r, v) => r with { UnexposedMediator = v }
            ),
        ];

    private static PlanOption[] Design() =>
        [
            Text("weights", "COL", "Survey weights.", r => r.Weights, (r, v) => r with { Weights = v }),
            Text(
                "cluster",
                "COL",
                "Groups of rows that are not independent.",
                r => r.Cluster,
                (r, v) => r with { Cluster = v }
            ),
            Text(
                "strata",
                "COL",
                "A survey's strata. Clusters are nested in them.",
                r => r.Strata,
                (r, v) => r with { Strata = v }
            ),
        ];

    private static PlanOption[] FollowUp() =>
        [
            Text(
                "time",
                "COL",
                "The time of the event or of last contact.",
                r => r.Time,
                (r, v) => r with { Time = v }
            ),
            // Stored plans and results have a single horizon as a number, and not as a list.
            new(
                "horizon",
                "T,…",
                "The time by which events are counted, or several.",
                OptionKind.List,
                plan =>
                    plan.Roles.Horizons switch
                    {
                        [] => null,
                        [var only] => only,
                        var several => several,
                    },
                (plan, text) =>
                    plan with
                    {
                        Roles = plan.Roles with { Horizons = plan.Roles.Horizons.Union(Times(text)).Order().Freeze() },
                    }
            ),
            List(
                "competing",
                "LEVEL,…",
                "The outcome's values for events that rule it out.",
                r => r.Competing,
                (r, v) => r with { Competing = v }
            ),
            Text(
                "entry",
                "COL",
                "The time at which a row came under observation.",
                r => r.Entry,
                (r, v) => r with { Entry = v }
            ),
            Text(
                "observed",
                "COL",
                "1 where the outcome is known, and 0 elsewhere.",
                r => r.Observed,
                (r, v) => r with { Observed = v }
            ),
            Text(
                "observed-level",
                "LEVEL",
                "Its value where the outcome is known, unless it is 1, true or yes.",
                r => r.ObservedLevel,
                (r, v) => r with { ObservedLevel = v }
            ),
            Text("fold-column", "COL", "Folds of your own.", r => r.FoldColumn, (r, v) => r with { FoldColumn = v }),
        ];

    private static PlanOption[] Gaps() =>
        [
            Text(
                "missing",
                string.Join('|', Policies),
                "What to do about missing values. Default: refuse.",
                r => r.Missing == MissingValues.Refuse ? null : Policies[(int)r.Missing],
                (r, v) => r with { Missing = (MissingValues)Choice.Among("--missing", v, Policies) }
            ),
            new(
                "imputations",
                "N",
                "With --missing impute: the number of copies. Default: 20.",
                OptionKind.Integer,
                plan => (long?)plan.Roles.Imputations,
                (plan, text) =>
                    plan with
                    {
                        Roles = plan.Roles with
                        {
                            Imputations = int.TryParse(text, CultureInfo.InvariantCulture, out var count)
                                ? count
                                : throw new InputException(
                                    $"--imputations needs a whole number, such as 20, not \"{text}\"."
                                ),
                        },
                    }
            ),
            Text(
                "imputation",
                "COL",
                "The file stacks imputed copies, which this numbers. 0 marks the original.",
                r => r.Imputation,
                (r, v) => r with { Imputation = v }
            ),
        ];

    private static IEnumerable<double> Times(string text) =>
        ListText
            .Split("--horizon", text)
            .DefaultIfEmpty(text)
            .Select(item => PlanOption.ParseNumber("--horizon", item));
}
