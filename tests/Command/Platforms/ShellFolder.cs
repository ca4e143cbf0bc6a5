using System.Diagnostics;

namespace Nde.Tests.Command.Platforms;

/// <summary>A scratch folder in which scripts run, with <c>$NDE</c> as the command and <c>bin</c> first on the PATH.</summary>
internal sealed class ShellFolder : IDisposable
{
    public Scratch Files { get; } = new();

    /// <summary>Puts a script in the place of a program.</summary>
    public void StandIn(string program, string script)
    {
        var path = Files.Write($"bin/{program}", $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    public CommandRun Run(string script)
    {
        var start = new ProcessStartInfo("bash", ["-c", script])
        {
            WorkingDirectory = Files.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["NDE"] = NdeCommand.Executable;
        start.Environment["PATH"] = $"{Files.PathOf("bin")}:{start.Environment["PATH"]}";
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    public void Dispose() => Files.Dispose();
}
