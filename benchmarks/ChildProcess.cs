using System.Diagnostics;

namespace Nde.Benchmarks;

internal static class ChildProcess
{
    /// <summary>What a program prints, once it has ended. Its failure is an exception with its own message.</summary>
    public static (string Output, string Error) Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        // Both pipes are read at once, because the program would wait on a full one.
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (output, error.Result)
            : throw new InvalidOperationException(
                $"{start.FileName} {string.Join(' ', start.ArgumentList)} failed: {error.Result.Trim()}"
            );
    }
}
