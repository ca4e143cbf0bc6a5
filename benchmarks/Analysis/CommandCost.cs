using System.Globalization;

namespace Nde.Benchmarks.Analysis;

/// <summary>The CPU time over all threads, the peak memory and the elapsed time of one whole process, as GNU time reports them.</summary>
internal sealed record CommandCost(double Seconds, double PeakMegabytes, double WallSeconds)
{
    public static CommandCost Of(string command, string[] arguments)
    {
        var report = ChildProcess.Run(new("/usr/bin/time", ["-f", "%U %S %M %e", command, .. arguments])).Error.Trim();
        var figures = Array.ConvertAll(report.Split('\n')[^1].Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture)
        );
        return new(figures[0] + figures[1], figures[2] * 1024 / 1e6, figures[3]);
    }
}
