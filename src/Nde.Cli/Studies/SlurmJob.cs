namespace Nde.Cli.Studies;

/// <summary>A job that Slurm has taken. Its id means nothing on another of the site's clusters.</summary>
internal sealed record SlurmJob(string Id, string? Cluster)
{
    /// <summary>The option that sends a command to this job's cluster, if it needs one.</summary>
    public string[] OnItsCluster => Cluster is null ? [] : [$"--clusters={Cluster}"];

    /// <summary>Reads "id" or "id;cluster" from the last line, after whatever the site's own wrapper prints.</summary>
    public static SlurmJob Parse(string answer)
    {
        var parts = answer.Trim().Split('\n')[^1].Split(';', StringSplitOptions.TrimEntries);
        return new(parts[0], parts is [_, { Length: > 0 } cluster, ..] ? cluster : null);
    }

    public string ToLine() => Cluster is null ? $"{Id}\n" : $"{Id};{Cluster}\n";

    public override string ToString() => Cluster is null ? Id : $"{Id} on cluster {Cluster}";
}
