using System.CommandLine;
using Nde.Studies;
using static Nde.Cli.Studies.OptionSyntax;

namespace Nde.Cli.Studies;

/// <summary><c>nde study</c>: runs a study here, runs one shard of it, or hands it to Slurm.</summary>
internal sealed class StudyCommand(Terminal terminal, CancellationToken cancellation)
{
    private const int DefaultShards = 20;

    private readonly Option<string> _format = ResultPrinter.FormatOption();
    private readonly Option<string> _out = Text(
        "--out",
        "DIR",
        "Save work as it goes, resume from it, and write results and figures there."
    );
    private readonly Option<string> _threads = Text(
        "--threads",
        "N",
        "Replicates at a time. Default: every core, or 1 for each Slurm job."
    );
    private readonly Option<string> _shard = Text("--shard", "I/N", "Run only the Ith of N parts, into --out.");
    private readonly Option<bool> _slurm = Flag(
        "--slurm",
        "Submit the shards as a job array, and a merge that waits for it."
    );
    private readonly Option<string> _shards = Text(
        "--shards",
        "N",
        $"With --slurm: the size of the array. Default {DefaultShards}."
    );
    private readonly (Option<string> Option, string ForSbatch)[] _resources =
    [
        (Text("--partition", "NAME", "With --slurm: the partition."), "--partition"),
        (Text("--account", "NAME", "With --slurm: the account that is charged."), "--account"),
        (Text("--qos", "NAME", "With --slurm: the quality of service."), "--qos"),
        (Text("--time", "LIMIT", "With --slurm: each job's time limit, such as 2:00:00."), "--time"),
        (Text("--memory", "SIZE", "With --slurm: each job's memory, such as 2G."), "--mem"),
    ];

    private IEnumerable<Option> SlurmOptions => [_shards, .. _resources.Select(resource => resource.Option)];

    /// <summary>Those that say where and how a study runs. None changes its results.</summary>
    public IEnumerable<Option> RunOptions => [_format, _out, _threads, _shard, _slurm, .. SlurmOptions];

    public Command Create()
    {
        var (design, defining) = (DefiningOptions.DesignArgument(), DefiningOptions.ForStudy());
        // The design cannot be required, because "nde study merge" has none.
        design.Arity = ArgumentArity.ZeroOrOne;
        var command = new Command("study", "Run a simulation study of the estimators.")
        {
            design,
            MergeCommand.Create(terminal),
        };
        foreach (var option in defining.All.Concat(RunOptions))
            command.Add(option);
        command.SetAction(parsed =>
        {
            var name = parsed.GetValue(design)
                ?? throw new InputException($"No design is named. {design.Description} See nde study --help.");
            Run(parsed, new(name, defining.Given(parsed)));
        });
        return command;
    }

    /// <summary>Prints the results and returns them, unless only a part of the study was run.</summary>
    public StudyResults? Run(ParseResult parsed, StudyDefinition study)
    {
        RefuseIdleOptions(parsed);
        var printer = new ResultPrinter(terminal, parsed.GetValue(_format));
        var path = parsed.GetValue(_out);
        var shard = parsed.GetValue(_shard) is { } text ? Shard.Parse(text) : (Shard?)null;
        var threads = Whole(parsed, _threads) ?? (parsed.GetValue(_slurm) ? 1 : AnalysisSettings.Default.Threads);

        StudyResults? results = null;
        using (var progress = new ProgressBar(terminal, "Simulating"))
        {
            var runner = new StudyRunner(
                study,
                AnalysisSettings.Default.WithThreads(threads).WithProgress(progress).WithCancellation(cancellation)
            );
            if (path is null)
                results = runner.Run();
            else if (parsed.GetValue(_slurm))
                terminal.Out.Write(Submission(parsed, study, threads).Submit(path));
            else if (shard is { } part)
                StudyFolder.Claim(path, study, part.Count).Finish(part, runner);
            else
                results = StudyFolder.Claim(path, study, shardCount: 1).FinishWhole(runner);
        }

        if (results is not null)
            printer.Print(results);
        if (shard is not null)
            terminal.Tell(
                "note",
                [new("shard-finished", $"Shard {shard} is saved. When all are, run: nde study merge {path}")]
            );
        return results;
    }

    private void RefuseIdleOptions(ParseResult parsed)
    {
        bool Given(Option option) => parsed.GetResult(option) is { Implicit: false };

        if (Given(_slurm) && Given(_shard))
            throw new InputException(
                "--slurm runs every shard, so it cannot be combined with --shard. Use --shards N to say how many."
            );
        if (!Given(_slurm) && SlurmOptions.FirstOrDefault(Given) is { } idle)
            throw new InputException($"{idle.Name} applies only with --slurm. Add that, or leave the option out.");
        if (((Option[])[_slurm, _shard]).FirstOrDefault(Given) is not { } splitting)
            return;
        if (!Given(_out))
            throw new InputException($"{splitting.Name} needs --out DIR, the folder in which the shards meet.");
        if (Given(_format))
            throw new InputException(
                $"{splitting.Name} prints no results, so --format has no effect. Give it to nde study merge."
            );
    }

    private SlurmSubmission Submission(ParseResult parsed, StudyDefinition study, int threads)
    {
        var count = Whole(parsed, _shards) ?? Math.Min(DefaultShards, study.JobCount);
        if (count is < 1 or > Shard.MostShards)
            throw InputException.Of($"--shards must be between 1 and {Shard.MostShards}, not {count}.");
        var resources =
            from resource in _resources
            let value = parsed.GetValue(resource.Option)
            where value is not null
            select $"{resource.ForSbatch}={value}";
        return new(study, count, threads, [.. resources]);
    }

    private static int? Whole(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? StudyOptions.ParseWhole<int>(option.Name, text) : null;
}
