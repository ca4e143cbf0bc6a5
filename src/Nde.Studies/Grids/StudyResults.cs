namespace Nde.Studies;

/// <summary>One estimator's performance on one target in one cell.</summary>
internal sealed record ResultRow(Cell Cell, TwoPhaseMethod Variant, Yardstick Yardstick, Performance Performance);

/// <summary>A finished study.</summary>
/// <param name="Definition">What was run.</param>
/// <param name="Rows">Ordered by target, cell, estimator and variant.</param>
/// <param name="Exact">For each scenario, its parameters and then its exact values.</param>
internal sealed record StudyResults(
    StudyDefinition Definition,
    IReadOnlyList<ResultRow> Rows,
    IReadOnlyList<(string Name, double Value)[]> Exact
)
{
    /// <summary>The release that ran the replicates, if they were read from shards.</summary>
    public string? Release { get; init; }

    /// <summary>Scores the attempts of every job, in the jobs' order.</summary>
    public static StudyResults Of(StudyDefinition study, Attempt[][] jobs)
    {
        var (targets, estimators) = (study.Targets, study.Settings.Estimators);
        var exact = new Dictionary<Population, IExactValues>();
        var truths = new Dictionary<(Population, Target), (double Value, double? Bound)>();
        ResultRow[] rows =
        [
            .. from target in targets.Index()
            from cell in study.Cells.Index()
            let yardstick = YardstickFor(cell.Item, target.Item)
            let replicates = new ArraySegment<Attempt[]>(jobs, cell.Index * study.Replicates, study.Replicates)
            from estimator in estimators.Index()
            from variant in study.Variants.Index()
            let place = (variant.Index * targets.Count + target.Index) * estimators.Count + estimator.Index
            let performance = new Performance(estimator.Item, [.. replicates.Select(job => job[place])], yardstick)
            select new ResultRow(cell.Item, variant.Item, yardstick, performance),
        ];
        Performance.RequireAnEstimate([.. rows.Select(row => row.Performance)]);
        var scenarios = study.Cells.Select(cell => cell.Scenario).Distinct();
        return new(study, rows, [.. scenarios.Select(s => s.Parameters.Concat(Exact(s.Design).Summary()).ToArray())]);

        IExactValues Exact(Population design) =>
            exact.TryGetValue(design, out var known) ? known : exact[design] = design.Exact();

        Yardstick YardstickFor(Cell cell, Target target)
        {
            var design = cell.Scenario.Design;
            if (!truths.TryGetValue((design, target), out var truth))
                truths[(design, target)] = truth = Exact(design).Of(target);
            return new(target, truth.Value, truth.Bound, cell.RowCount, study.Settings.Level);
        }
    }
}
