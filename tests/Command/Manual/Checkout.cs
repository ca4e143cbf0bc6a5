using System.Diagnostics;
using System.Reflection;

namespace Nde.Tests.Command.Manual;

/// <summary>A scratch copy of what examples read, in which <c>nde</c> and <c>./nde</c> are the command just built.</summary>
internal sealed class Checkout : IDisposable
{
    private static readonly string Built = AppContext.BaseDirectory;

    private readonly Scratch _scratch = new();

    public Checkout()
    {
        foreach (var folder in (string[])["docs", "examples", "samples", "tests/reference"])
        {
            var copy = Directory.CreateDirectory(_scratch.PathOf(folder));
            foreach (var file in new DirectoryInfo(Repository.File(folder)).EnumerateFiles())
                file.CopyTo(Path.Combine(copy.FullName, file.Name));
        }
        File.CreateSymbolicLink(_scratch.PathOf("nde"), NdeCommand.Executable);
    }

    public CommandRun Shell(string script) => Run("bash", "-euc", script);

    /// <summary>Runs a script that can load the R package, which uses the command just built.</summary>
    public CommandRun R(string script)
    {
        var library = Directory.CreateDirectory(_scratch.PathOf("library")).FullName;
        Run("R", "CMD", "INSTALL", "--no-docs", "--no-byte-compile", $"--library={library}", Repository.File("r"))
            .Succeeded();
        var start = ".libPaths(c('library', .libPaths())); options(nde.command = './nde')\n";
        return Run("Rscript", _scratch.Write("page.R", start + script));
    }

    public CommandRun FSharp(string script) =>
        Run("dotnet", "fsi", $"--lib:{Built}", "--warnaserror", _scratch.Write("page.fsx", script));

    /// <summary>Compiles top-level statements as a new console project would, without the cost of making one.</summary>
    public CommandRun CSharp(string program)
    {
        var test = Assembly.GetExecutingAssembly();
        var compiler = test.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "Compiler")
            .Value!;
        string[] namespaces = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading"];
        var usings = _scratch.Write(
            "page/usings.cs",
            string.Concat(namespaces.Select(name => $"global using {name};"))
        );
        var output = _scratch.PathOf("page/page.dll");
        var references = Directory.GetFiles(Built, "*.dll");
        foreach (var library in references)
            File.CreateSymbolicLink(_scratch.PathOf($"page/{Path.GetFileName(library)}"), library);
        File.Copy(
            Path.ChangeExtension(test.Location, "runtimeconfig.json"),
            Path.ChangeExtension(output, "runtimeconfig.json")
        );

        var framework = Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Where(file => !file.Contains(".Native.", StringComparison.Ordinal));
        var standard = Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "netstandard.dll");
        var compilation = Run(
            "dotnet",
            [
                compiler,
                "-nullable:enable",
                $"-out:{output}",
                .. references.Concat(framework).Append(standard).Select(file => $"-r:{file}"),
                usings,
                _scratch.Write("page/page.cs", program),
            ]
        );
        return compilation.Status == 0 ? Run("dotnet", output) : compilation with { Error = compilation.Output };
    }

    public CommandRun Run(string program, params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = _scratch.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{Built}{Path.PathSeparator}{start.Environment["PATH"]}";
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    public void Dispose() => _scratch.Dispose();
}
