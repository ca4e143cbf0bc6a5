using Nde.Output;
using Nde.Plans;
using Nde.Plots;

namespace Nde.Cli;

/// <summary>The files that a run writes beside its result. They are checked before the work begins.</summary>
internal sealed class ResultFiles
{
    private readonly AnalysisPlan _plan;

    public ResultFiles(AnalysisPlan plan, string? planPath)
    {
        _plan = plan;
        if (plan is { Influence: not null, EachMediator: true })
            throw new InputException(
                "--influence cannot be combined with --each-mediator. Run the mediator of interest on its own."
            );
        if (plan.Influence is not null && !plan.Settings.Estimators.Any(EstimatorNames.IsCrossFitted))
            throw new InputException(
                "--influence cannot be combined with g-computation or weighting alone, which have no influence values. Add tmle or one-step."
            );

        if (plan.Plots is not { } folder || Directory.Exists(folder))
        {
            CheckFiles(planPath);
            return;
        }
        // The other outputs may lie in the new folder too, so it is there while they are checked.
        MakeFolder(folder, plan.Data, planPath, plan.Report, plan.Influence);
        try
        {
            CheckFiles(planPath);
        }
        finally
        {
            Directory.Delete(folder);
        }
    }

    /// <summary>One action for each file, so that a failure of one need not stop the others.</summary>
    public IEnumerable<Action> Writes(IShowable result)
    {
        if (_plan.Plots is { } folder)
        {
            var plots = result.ToPlots();
            if (!Directory.Exists(folder))
                yield return () => MakeFolder(folder);
            foreach (var (name, svg) in plots)
                yield return () => OutputFile.Write(PlotPath(name), writer => writer.Write(svg));
        }
        if (_plan.Report is { } report)
            yield return () => OutputFile.Write(report, writer => writer.Write(result.ToHtml()));
        if (_plan.Influence is { } influence)
            yield return () =>
                OutputFile.Write(influence, writer => InfluenceCsv.Write(writer, (MediationResult)result));
    }

    private static void MakeFolder(string folder, params IEnumerable<string?> otherFiles)
    {
        var path = Path.TrimEndingDirectorySeparator(folder);
        if (File.Exists(path))
            throw new InputException($"--plots needs a folder, but \"{folder}\" is a file. Choose another name.");
        OutputFile.Check(path, otherFiles);
        OutputFile.Explaining(path, () => Directory.CreateDirectory(path));
    }

    private void CheckFiles(string? planPath)
    {
        string?[] outputs =
        [
            _plan.Influence,
            _plan.Report,
            .. _plan.Plots is null ? [] : PlotNames.All.Select(PlotPath),
        ];
        List<string?> taken = [_plan.Data, planPath];
        foreach (var output in outputs.OfType<string>())
        {
            OutputFile.Check(output, taken);
            taken.Add(output);
        }
    }

    private string PlotPath(string name) => Path.Combine(_plan.Plots!, $"{name}.svg");
}
