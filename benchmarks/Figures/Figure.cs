using System.Text.RegularExpressions;

namespace Nde.Benchmarks.Figures;

/// <summary>A table of measurements in the manual. What its commands printed is stored, so the table can be made without them.</summary>
/// <param name="Name">Of its file in docs/results, and of the comment that marks its place.</param>
/// <param name="Page">From the repository's root.</param>
/// <param name="Commands">Shell commands, to be run from there.</param>
/// <param name="Render">Makes the table's lines from each command's output.</param>
internal sealed record Figure(
    string Name,
    string Page,
    IReadOnlyList<string> Commands,
    Func<IReadOnlyList<string>, IEnumerable<string>> Render
)
{
    private const string Prompt = "$ ";

    public string StoredFile => Repository.File($"docs/results/{Name}.txt");

    public IReadOnlyList<(string Command, string Output)> Stored() =>
        [
            .. $"\n{File.ReadAllText(StoredFile).ReplaceLineEndings("\n")}"
                .Split($"\n{Prompt}", StringSplitOptions.RemoveEmptyEntries)
                .Select(run => run.Split('\n', 2))
                .Select(parts => (parts[0], parts[1].Trim())),
        ];

    public void Store(IEnumerable<string> outputs) =>
        File.WriteAllText(
            StoredFile,
            string.Concat(Commands.Zip(outputs, (command, output) => $"{Prompt}{command}\n{output.Trim()}\n"))
        );

    /// <summary>The page's text, with the table under this figure's mark made afresh.</summary>
    public string PageAsStored(string text)
    {
        var place = new Regex($@"(?<=<!-- figure: {Name} -->\n\n)(\|.*\n)*");
        var table = string.Concat(Render([.. Stored().Select(run => run.Output)]).Select(line => $"{line}\n"));
        return place.IsMatch(text)
            ? place.Replace(text, _ => table, 1)
            : throw new InvalidOperationException(
                $"{Page} has no line <!-- figure: {Name} --> with an empty one after it."
            );
    }
}
