using Nde.Coding;
using Nde.Input;
using Nde.Plans;
using Nde.Support;

namespace Nde;

/// <summary>Carries a plan out on a table: the one path that the command and the fluent API share.</summary>
internal sealed class PlanRunner
{
    private readonly AnalysisPlan _plan;
    private readonly NuisanceLearners _learners;
    private readonly AnalysisSettings _settings;
    private readonly IProgress<double>? _progress;

    /// <summary>Refuses what is wrong with the options alone, before any file is read.</summary>
    public PlanRunner(AnalysisPlan plan, IProgress<double>? progress, CancellationToken cancellation)
    {
        RoleRules.Check(plan.Roles);
        (_plan, _progress) = (plan, progress);
        (_learners, _settings) = (plan.Learners, Flags.Spelling(() => plan.Settings).WithCancellation(cancellation));
        if (_settings.TwoPhase == TwoPhaseMethod.Weighted && plan.Roles.PhaseTwo is null)
            throw new InputException(
                "--two-phase weighted needs --phase-two, the column that says whose mediators were measured."
            );
    }

    public MediationResult Together(Table table) => Analyse(table, _plan.Roles, [], _progress);

    public MediatorComparison OneByOne(Table table)
    {
        var roles = RoleRules.Resolve(_plan.Roles, table.Header);
        List<MediationResult> results = [];
        MediationResult With(string mediator, int index)
        {
            var others = roles.Mediators.Where(other => other != mediator);
            var own = roles with
            {
                Mediators = Frozen.Own([mediator]),
                Categorical = roles.Categorical.Except(others).Freeze(),
            };
            return Analyse(
                table,
                own,
                results.Select(earlier => earlier.Fits),
                _progress is null ? null : new Share(_progress, index, roles.Mediators.Count)
            );
        }
        foreach (var (index, mediator) in roles.Mediators.Index())
            results.Add(With(mediator, index));
        return new(results);
    }

    private MediationResult Analyse(
        Table table,
        ColumnRoles roles,
        IEnumerable<NuisanceFits> earlier,
        IProgress<double>? progress
    )
    {
        var data = Coder.Code(table, roles);
        var settings = _settings;
        if (data.FoldLabels is { } labels)
            settings = settings.WithFoldLabels(labels);
        if (progress is not null)
            settings = settings.WithProgress(progress);

        var analysis = Flags.Spelling(() =>
            Analysis.Review(
                Means.Of(CrossFitting.Fit(Protocol.Of(Sample.Of(data.Observations), _learners, settings), earlier))
            )
        );
        return new(analysis, data, (_plan with { Roles = data.Roles }).InForce(analysis.Protocol), table.Sha256);
    }

    /// <summary>One of several equal parts of the work.</summary>
    private sealed class Share(IProgress<double> whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((index + value) / count);
    }
}
