using Nde.Benchmarks.Figures;

namespace Nde.Benchmarks;

/// <summary>Writes the manual's tables from the stored results, after measuring again those that are named.</summary>
internal static class Regeneration
{
    public static int Run(string[] names)
    {
        var known = Manual.Figures.Select(figure => figure.Name).ToList();
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no figure \"{unknown}\". Choose from {string.Join(", ", known)}.");
            return 2;
        }
        foreach (var figure in Manual.Figures.Where(figure => names.Contains(figure.Name)))
            figure.Store([.. figure.Commands.Select(Output)]);
        foreach (var figure in Manual.Figures)
        {
            var page = Repository.File(figure.Page);
            File.WriteAllText(page, figure.PageAsStored(File.ReadAllText(page)));
        }
        return 0;
    }

    private static string Output(string command)
    {
        Console.Error.WriteLine(command);
        return ChildProcess.Run(new("bash", ["-c", command]) { WorkingDirectory = Repository.Root }).Output;
    }
}
