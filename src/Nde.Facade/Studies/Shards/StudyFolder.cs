using Nde.Output;

namespace Nde.Studies;

/// <summary>Where one study keeps its work, so that it can be resumed, split and merged.</summary>
internal sealed class StudyFolder
{
    private const string HeaderFile = "study.json";

    private readonly StudyDefinition _study;
    private readonly bool _isNew;

    private StudyFolder(string path, StudyDefinition study, bool isNew) =>
        (Location, _study, _isNew) = (path, study, isNew);

    public string Location { get; }

    /// <summary>Makes the folder this study's, or checks that it is already.</summary>
    public static StudyFolder Claim(string path, StudyDefinition study, int shardCount)
    {
        var (header, file) = (new StudyHeader(study, shardCount), Path.Combine(Create(path), HeaderFile));
        var isNew = !File.Exists(file);
        if (isNew)
            OutputFile.Write(file, writer => writer.Write(header.ToLine()));
        var stored = StudyHeader.Parse(Access(path, () => File.ReadAllText(file)), file);
        if (stored.Release != header.Release)
            throw new InputException(
                $"\"{path}\" was begun by nde {stored.Release}, whose estimates may differ from those of {header.Release}. If it is finished, read it with nde study merge. Otherwise finish it with that release, or choose another --out."
            );
        return stored.DifferenceFrom(header) is { } difference
            ? throw new InputException(
                $"\"{path}\" holds a different study ({difference} now). Give the same options to resume it, or choose another --out."
            )
            : new(path, study, isNew);
    }

    /// <summary>Writes the results as a table, CSV and JSON, with a figure for each term.</summary>
    public static void SaveResults(string path, StudyResults results)
    {
        Create(path);
        OutputFile.WriteEach(
            from output in Outputs(results.Definition)
            select (Action)(
                () => OutputFile.Write(Path.Combine(path, output.Name), writer => writer.Write(output.Render(results)))
            )
        );
    }

    /// <summary>Frees a folder that was claimed just now for work that could not start, so that other options may be tried.</summary>
    public void WithdrawNewClaim()
    {
        if (_isNew)
            File.Delete(Path.Combine(Location, HeaderFile));
    }

    public bool HasFinished(Shard shard)
    {
        var file = FileOf(shard);
        if (!File.Exists(file))
            return false;
        var header = Access(Location, () => File.ReadLines(file).FirstOrDefault());
        if ($"{header}\n" != StudyHeader.Of(_study, shard).ToLine())
            throw new InputException($"\"{file}\" is not from this study. Move it away, or choose another --out.");
        return true;
    }

    /// <summary>Runs whatever the shard has still to do, saving each job as it ends.</summary>
    public void Finish(Shard shard, StudyRunner runner)
    {
        if (HasFinished(shard))
            return;
        var (header, journalPath) = (StudyHeader.Of(_study, shard), Path.ChangeExtension(FileOf(shard), "partial"));
        using (var journal = Access(Location, () => Journal.Open(journalPath, header)))
        {
            int[] jobs = [.. shard.Jobs(_study)];
            int[] left = [.. jobs.Where(job => !journal.Done.ContainsKey(job))];
            runner.Run(left, journal.Add);
            var lines = jobs.Select(job => journal.Done[job].ToLine()).Prepend(header.ToLine());
            OutputFile.Write(FileOf(shard), writer => lines.ToList().ForEach(writer.Write));
        }
        File.Delete(journalPath);
    }

    /// <summary>Finishes a study that is not split, and saves its results.</summary>
    public StudyResults FinishWhole(StudyRunner runner)
    {
        foreach (var (name, _) in Outputs(_study))
            OutputFile.Check(Path.Combine(Location, name));
        Finish(Shard.Whole, runner);
        var results = ShardMerge.Of([Location]);
        SaveResults(Location, results);
        return results;
    }

    private static IEnumerable<(string Name, Func<StudyResults, string> Render)> Outputs(StudyDefinition study)
    {
        yield return ("results.txt", StudyTable.Of);
        yield return ("results.csv", StudyCsv.Of);
        yield return ("results.json", StudyJson.Of);
        if (study.WantedPower is not null)
            yield return ("power.svg", PowerReport.Plot);
        foreach (var target in study.WantedPower is null ? study.Targets : [])
            yield return ($"figure-{target.Label.Replace('(', '-').TrimEnd(')')}.svg", results =>
                StudyFigure.Of(results, target)
            );
    }

    private string FileOf(Shard shard) => Path.Combine(Location, shard.FileName);

    private static string Create(string path) =>
        string.IsNullOrWhiteSpace(path)
            ? throw new InputException("--out needs the name of a folder.")
            : Access(path, () => Directory.CreateDirectory(path).FullName);

    private static T Access<T>(string path, Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The folder \"{path}\" cannot be used. {fault.Message} If the study is running there already, let it finish; otherwise choose another --out.",
                fault
            );
        }
    }
}
