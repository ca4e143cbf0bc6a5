using static Nde.Plans.PlanOption;

namespace Nde.Plans;

/// <summary>The options that say which column plays which part.</summary>
internal static class RoleOptions
{
    private static readonly string[] Policies = ["refuse", "drop", "indicate"];

    public static PlanOption[] All() =>
        [
            Text(
                "exposure",
                "COL",
                "The exposure or treatment.",
                plan => plan.Roles.Exposure,
                (plan, value) => plan with { Roles = plan.Roles with { Exposure = value } }
            ),
            List(
                "mediators",
                "COL,…",
                "One or more mediators.",
                plan => plan.Roles.Mediators,
                (plan, value) => plan with { Roles = plan.Roles with { Mediators = value } }
            ),
            Text(
                "outcome",
                "COL",
                "The outcome: an event or a measurement.",
                plan => plan.Roles.Outcome,
                (plan, value) => plan with { Roles = plan.Roles with { Outcome = value } }
            ),
            List(
                "covariates",
                "COL,…",
                "What was measured before the exposure.",
                plan => plan.Roles.Covariates,
                (plan, value) => plan with { Roles = plan.Roles with { Covariates = value } }
            ),
            Text(
                "exposed",
                "LEVEL",
                "The exposed arm's value, unless it is 1, true or yes.",
                plan => plan.Roles.Exposed,
                (plan, value) => plan with { Roles = plan.Roles with { Exposed = value } }
            ),
            Text(
                "unexposed",
                "LEVEL",
                "The value of the arm to compare with.",
                plan => plan.Roles.Unexposed,
                (plan, value) => plan with { Roles = plan.Roles with { Unexposed = value } }
            ),
            Text(
                "event",
                "LEVEL",
                "The outcome's value for an event, unless it is 1, true or yes.",
                plan => plan.Roles.Event,
                (plan, value) => plan with { Roles = plan.Roles with { Event = value } }
            ),
            List(
                "categorical",
                "COL,…",
                "Columns whose numbers are codes for categories.",
                plan => plan.Roles.Categorical,
                (plan, value) => plan with { Roles = plan.Roles with { Categorical = value } }
            ),
            Flag(
                "assay-limits",
                "Read a mediator's <40 as half the limit, and >5120 as the limit.",
                plan => plan.Roles.AssayLimits,
                (plan, value) => plan with { Roles = plan.Roles with { AssayLimits = value } }
            ),
            Text(
                "phase-two",
                "COL",
                "1 where the mediators were measured, and 0 elsewhere.",
                plan => plan.Roles.PhaseTwo,
                (plan, value) => plan with { Roles = plan.Roles with { PhaseTwo = value } }
            ),
            Text(
                "phase-two-level",
                "LEVEL",
                "Its value where they were measured, unless it is 1, true or yes.",
                plan => plan.Roles.PhaseTwoLevel,
                (plan, value) => plan with { Roles = plan.Roles with { PhaseTwoLevel = value } }
            ),
            Text(
                "sampling-probability",
                "COL",
                "Each row's known probability of being in phase two.",
                plan => plan.Roles.SamplingProbability,
                (plan, value) => plan with { Roles = plan.Roles with { SamplingProbability = value } }
            ),
            Text(
                "sampling-weight",
                "COL",
                "One over that probability.",
                plan => plan.Roles.SamplingWeight,
                (plan, value) => plan with { Roles = plan.Roles with { SamplingWeight = value } }
            ),
            List(
                "sampling-strata",
                "COL,…",
                "The strata within which phase two was drawn. Default: exposure and outcome.",
                plan => plan.Roles.SamplingStrata,
                (plan, value) => plan with { Roles = plan.Roles with { SamplingStrata = value } }
            ),
            Text(
                "weights",
                "COL",
                "Survey weights.",
                plan => plan.Roles.Weights,
                (plan, value) => plan with { Roles = plan.Roles with { Weights = value } }
            ),
            Text(
                "cluster",
                "COL",
                "Groups of rows that are not independent.",
                plan => plan.Roles.Cluster,
                (plan, value) => plan with { Roles = plan.Roles with { Cluster = value } }
            ),
            Text(
                "time",
                "COL",
                "The time of the event or of last contact.",
                plan => plan.Roles.Time,
                (plan, value) => plan with { Roles = plan.Roles with { Time = value } }
            ),
            Number(
                "horizon",
                "T",
                "The time by which events are counted.",
                plan => plan.Roles.Horizon,
                (plan, value) => plan with { Roles = plan.Roles with { Horizon = value } }
            ),
            Text(
                "observed",
                "COL",
                "1 where the outcome is known, and 0 elsewhere.",
                plan => plan.Roles.Observed,
                (plan, value) => plan with { Roles = plan.Roles with { Observed = value } }
            ),
            Text(
                "observed-level",
                "LEVEL",
                "Its value where the outcome is known, unless it is 1, true or yes.",
                plan => plan.Roles.ObservedLevel,
                (plan, value) => plan with { Roles = plan.Roles with { ObservedLevel = value } }
            ),
            Text(
                "fold-column",
                "COL",
                "Folds of your own.",
                plan => plan.Roles.FoldColumn,
                (plan, value) => plan with { Roles = plan.Roles with { FoldColumn = value } }
            ),
            Text(
                "missing",
                "refuse|drop|indicate",
                "What to do about missing values. Default: refuse.",
                plan => plan.Roles.Missing == MissingValues.Refuse ? null : Policies[(int)plan.Roles.Missing],
                (plan, value) =>
                    plan with
                    {
                        Roles = plan.Roles with { Missing = (MissingValues)Choice.Among("--missing", value, Policies) },
                    }
            ),
        ];
}
