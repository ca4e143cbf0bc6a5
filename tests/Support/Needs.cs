using System.Diagnostics;

namespace Nde.Tests.Support;

/// <summary>What a test may need beyond the SDK.</summary>
[Flags]
public enum Need
{
    SharedFolder = 1,
    Chromium = 2,
    Slurm = 4,
    R = 8,

    /// <summary>A POSIX shell, symbolic links and signals.</summary>
    Unix = 16,

    /// <summary>Devices such as /dev/full.</summary>
    Linux = 32,

    /// <summary>What the R package imports.</summary>
    RPackageImports = 64,

    /// <summary>R's packages survival, survey and mice, whose figures and data sets ours are held against.</summary>
    RPeers = 128,

    /// <summary>R's package that reads and writes the files of Stata, SPSS and SAS.</summary>
    Haven = 1024,
}

/// <summary>A fact that is skipped, with a message, where its needs are absent. In CI only the real data may be absent.</summary>
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(Need needs) => Skip = Needs.ReasonToSkip(needs);
}

/// <summary>The same for a theory.</summary>
public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(Need needs) => Skip = Needs.ReasonToSkip(needs);
}

internal static class Needs
{
    private static readonly string[] SlurmPrograms = ["slurmctld", "slurmd", "sbatch", "munged"];
    private static readonly Lazy<string[]> RPackages = new(ListRPackages);

    public static string? ReasonToSkip(Need needs) =>
        needs.HasFlag(Need.SharedFolder) && !Directory.Exists(Repository.Shared("data"))
            ? "The folder ../shared, with the real data, is absent."
        : Environment.GetEnvironmentVariable("CI") == "true" ? null
        : needs.HasFlag(Need.Chromium) && OnPath("chromium") is null ? "Chromium is not installed."
        : needs.HasFlag(Need.Slurm) && SlurmPrograms.Any(program => OnPath(program) is null) ? "Slurm is not installed."
        : needs.HasFlag(Need.R) && OnPath("Rscript") is null ? "R is not installed."
        : needs.HasFlag(Need.R) && !HasRPackages("jsonlite") ? "R's package jsonlite is not installed."
        : needs.HasFlag(Need.RPackageImports) && !HasRPackages("digest", "generics", "jsonlite", "processx")
            ? "R, or one of its packages digest, generics, jsonlite and processx, is not installed."
        : needs.HasFlag(Need.RPeers) && !HasRPackages("survival", "survey", "mice")
            ? "R, or one of its packages survival, survey and mice, is not installed."
        : needs.HasFlag(Need.Haven) && !HasRPackages("haven") ? "R's package haven is not installed."
        : needs.HasFlag(Need.Unix) && OperatingSystem.IsWindows() ? "This needs Linux or macOS."
        : needs.HasFlag(Need.Linux) && !OperatingSystem.IsLinux() ? "This needs Linux."
        : null;

    public static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    public static bool HasRPackages(params string[] names) => names.All(RPackages.Value.Contains);

    private static string[] ListRPackages()
    {
        if (OnPath("Rscript") is not { } rscript)
            return [];
        using var r = Process.Start(
            new ProcessStartInfo(rscript, ["-e", "cat(.packages(all.available = TRUE))"])
            {
                RedirectStandardOutput = true,
            }
        )!;
        return r.StandardOutput.ReadToEnd().Split(' ', StringSplitOptions.TrimEntries);
    }
}
