using Nde.Input;
using Nde.Plans;
using Nde.Support;

namespace Nde.Coding;

/// <summary>Turns a table's columns into the numbers that an analysis needs.</summary>
internal static class Coder
{
    public static CodedData Code(Table table, ColumnRoles roles)
    {
        roles = RoleRules.Resolve(roles, table.Header);
        if (table.RowCount == 0)
            throw new InputException("Too few rows: the data have a header, but are empty below it.");

        var ledger = new Ledger(AssayLimits.Replace(table, roles));
        var stacked = StackedImputations.Warning(table, roles);
        if (stacked is not null)
            ledger.Warnings.Add(stacked);
        var exposure = ExposureCoding.Of(ledger, roles);
        var needs = new RowNeeds(ledger, roles);
        MissingRows.Apply(ledger, roles, needs, stacked);
        AssayLimits.Account(ledger, table, roles, ledger.KeptWhere(needs.Mediators));

        var mediators = FeatureCoding.Mediators(ledger, roles, needs);
        var observations = new Observations(
            ledger.Variable(roles.Exposure!, exposure.Values),
            mediators,
            ledger.Variable(roles.Outcome!, needs.Events.Values)
        );
        if (FeatureCoding.Covariates(ledger, roles) is { Count: > 0 } covariates)
            observations = observations.WithCovariates(Features.Of(covariates));
        return new(
            WithDesign(observations, ledger, roles, needs),
            roles,
            roles.FoldColumn is { } folds ? FoldLabels(ledger, folds) : null,
            exposure.Exposed,
            exposure.Unexposed,
            needs.Events.Event,
            table.LineUnit,
            table.RowCount,
            ledger.Exclusions.Freeze(),
            ledger.Warnings.Freeze(),
            ledger.Notes.Freeze()
        );
    }

    private static Observations WithDesign(Observations data, Ledger ledger, ColumnRoles roles, RowNeeds needs)
    {
        var table = ledger.Table;
        if (roles.Weights is { } weights)
            data = data.WithWeights(ledger.Variable(weights, Quantities.Require(ledger, table[weights], ledger.Kept)));
        if (roles.Cluster is { } cluster)
            data = data.WithClusters(Codes(ledger, Levels.Of(table[cluster], ledger.Kept)));
        if (needs.Observed is { } observed)
            data = data.WithObserved(ledger.Variable(roles.Observed!, observed));
        if (needs.Time is { } time)
            data = data.WithFollowUp(ledger.Variable(roles.Time!, time), roles.Horizon!.Value);
        if (SamplingCoding.Of(ledger, roles, needs) is { } phaseTwo)
            data = data.WithPhaseTwo(phaseTwo);
        return data.WithLines(Frozen.Own(table.Lines.At(ledger.Kept)), table.LineUnit);
    }

    private static IReadOnlyList<int> FoldLabels(Ledger ledger, string name) =>
        Levels.AtMost(ledger.Table[name], ledger.Kept, Limits.Categories) switch
        {
            null => throw InputException.Of(
                $"Column \"{name}\" has more values than the limit of {Limits.Categories:N0} folds. Check --fold-column."
            ),
            { Count: 1 } => throw new InputException(
                $"Column \"{name}\" puts every row in one fold. Check --fold-column, or turn cross-fitting off with --folds 1."
            ),
            var levels => Codes(ledger, levels),
        };

    private static IReadOnlyList<int> Codes(Ledger ledger, Levels levels) =>
        Frozen.Own(Array.ConvertAll(ledger.Kept, ledger.Using(levels).At));
}
