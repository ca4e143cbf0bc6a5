using Nde.Plans;
using Nde.Support;

namespace Nde;

// Which column plays which part.
public sealed partial record Mediation
{
    /// <summary>An exposure coded 0/1, true/false or yes/no.</summary>
    public Mediation Exposure(string column) => With(Plan.Roles with { Exposure = column });

    /// <summary>An exposure with other values. Rows with a third value are left out, and counted.</summary>
    public Mediation Exposure(string column, string exposed, string unexposed) =>
        With(Plan.Roles with { Exposure = column, Exposed = exposed, Unexposed = unexposed });

    /// <summary>What the direct effect does not run through.</summary>
    public Mediation Mediators(params IEnumerable<string> columns) =>
        With(Plan.Roles with { Mediators = columns.Freeze() });

    /// <summary>A continuous outcome, or one coded 0/1, true/false or yes/no.</summary>
    public Mediation Outcome(string column) => With(Plan.Roles with { Outcome = column });

    /// <summary>A binary outcome with other values.</summary>
    public Mediation Outcome(string column, string eventValue) =>
        With(Plan.Roles with { Outcome = column, Event = eventValue });

    /// <summary>What to adjust for. Text columns are categories.</summary>
    public Mediation Covariates(params IEnumerable<string> columns) =>
        With(Plan.Roles with { Covariates = columns.Freeze() });

    /// <summary>Covariates or mediators whose numbers are codes for categories.</summary>
    public Mediation Categorical(params IEnumerable<string> columns) =>
        With(Plan.Roles with { Categorical = columns.Freeze() });

    /// <summary>Reads a mediator's "&lt;40" as half the limit, and its "&gt;5120" as the limit.</summary>
    public Mediation AssayLimits() => With(Plan.Roles with { AssayLimits = true });

    /// <summary>The mediators were measured only where <paramref name="column"/> is 1.</summary>
    public Mediation TwoPhase(string column, Sampling sampling) => WithPhaseTwo(column, null, sampling);

    /// <summary>The same for a column of two other values, of which <paramref name="level"/> marks the measured rows.</summary>
    public Mediation TwoPhase(string column, string level, Sampling sampling) => WithPhaseTwo(column, level, sampling);

    /// <summary>Survey weights.</summary>
    public Mediation Weights(string column) => With(Plan.Roles with { Weights = column });

    /// <summary>Rows with the same value are not independent.</summary>
    public Mediation Cluster(string column) => With(Plan.Roles with { Cluster = column });

    /// <summary>The outcome is known only where <paramref name="column"/> is 1.</summary>
    public Mediation Observed(string column) => With(Plan.Roles with { Observed = column, ObservedLevel = null });

    /// <summary>The same for a column of two other values, of which <paramref name="level"/> marks the known outcomes.</summary>
    public Mediation Observed(string column, string level) =>
        With(Plan.Roles with { Observed = column, ObservedLevel = level });

    /// <summary>Compares the risks by <paramref name="horizon"/>; <paramref name="column"/> holds the time of the event or of last contact.</summary>
    public Mediation Time(string column, double horizon) =>
        With(Plan.Roles with { Time = column, Horizons = Frozen.Own([horizon]) });

    /// <inheritdoc cref="Observations.WithHorizons"/>
    public Mediation Horizons(params IEnumerable<double> horizons) =>
        With(Plan.Roles with { Horizons = Plan.Roles.Horizons.Union(horizons).Order().Freeze() });

    /// <summary>The outcome's values for events that rule it out, such as death from another cause.</summary>
    public Mediation Competing(params IEnumerable<string> levels) =>
        With(Plan.Roles with { Competing = levels.Freeze() });

    /// <summary>The time at which each row came under observation, on the scale of the follow-up times.</summary>
    public Mediation Entry(string column) => With(Plan.Roles with { Entry = column });

    /// <summary>A survey's strata. Clusters are nested in them.</summary>
    public Mediation Strata(string column) => With(Plan.Roles with { Strata = column });

    /// <inheritdoc cref="Observations.WithSamplingModel"/>
    public Mediation SamplingModel() => With(Plan.Roles with { SamplingModel = true });

    /// <summary>Every unexposed row has this value, measured or not: one for all the mediators, or one for each.</summary>
    public Mediation UnexposedMediator(params IEnumerable<string> values) =>
        With(Plan.Roles with { UnexposedMediator = values.Freeze() });

    /// <summary>Analyses these columns' logarithms. A mediator's values keep the file's units in options and results.</summary>
    public Mediation Log10(params IEnumerable<string> columns) => With(Plan.Roles with { Log10 = columns.Freeze() });

    /// <summary>An ordinal outcome's values, lowest first. They count as 1, 2, 3 and so on.</summary>
    public Mediation OutcomeOrder(params IEnumerable<string> levels) =>
        With(Plan.Roles with { OutcomeOrder = levels.Freeze() });

    /// <summary>The table stacks imputed copies, which this column numbers. 0 marks the original, which is not analysed.</summary>
    public Mediation Imputation(string column) => With(Plan.Roles with { Imputation = column });

    /// <summary>The number of copies that <see cref="MissingValues.Impute"/> makes. The default is 20.</summary>
    public Mediation Imputations(int count) => With(Plan.Roles with { Imputations = count });

    /// <summary>Takes the folds from a column.</summary>
    public Mediation FoldColumn(string column) => With(Plan.Roles with { FoldColumn = column });

    /// <summary>What to do about values that are missing by accident. The default is to refuse them.</summary>
    public Mediation Missing(MissingValues policy) => With(Plan.Roles with { Missing = policy });

    private Mediation WithPhaseTwo(string column, string? level, Sampling sampling)
    {
        ArgumentNullException.ThrowIfNull(sampling);
        return With(
            Plan.Roles with
            {
                PhaseTwo = column,
                PhaseTwoLevel = level,
                SamplingProbability = sampling.Probability,
                SamplingWeight = sampling.Weight,
                SamplingStrata = sampling.Strata,
            }
        );
    }

    private Mediation With(ColumnRoles roles) => With(Plan with { Roles = roles });
}
