using System.ComponentModel;
using System.Diagnostics;

namespace Nde.Benchmarks;

internal static class RScript
{
    /// <summary>The words that a script prints, on one thread. None if R is not installed.</summary>
    public static string[] Run(string script, params string[] arguments)
    {
        var start = new ProcessStartInfo("Rscript", [Repository.File(script), .. arguments]);
        start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        try
        {
            return ChildProcess.Run(start).Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Win32Exception)
        {
            return [];
        }
    }
}
