using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Nde.Output;

namespace Nde.Cli.Help;

/// <summary>Answers <c>--help</c> for every command: examples first, and then the options under headings.</summary>
internal sealed class HelpPage : SynchronousCommandLineAction
{
    private const int WidestSyntax = 28;

    public override bool ClearsParseErrors => true;

    /// <summary>A command as it is typed, such as <c>nde study merge</c>.</summary>
    public static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : "nde";

    public override int Invoke(ParseResult parseResult)
    {
        var (command, page) = (parseResult.CommandResult.Command, parseResult.InvocationConfiguration.Output);
        var topic = HelpTopic.Of(PathOf(command));
        WriteWrapped(page, "", command.Description);
        page.WriteLine($"\nUsage: {PathOf(command)} {topic.Usage}\n\nExamples:");
        foreach (var line in topic.Examples.Split('\n'))
            page.WriteLine($"  {line}".TrimEnd());

        var entries = Entries(command, topic).ToList();
        var column = Math.Min(WidestSyntax, entries.Max(entry => entry.Syntax.Length)) + 4;
        foreach (var section in entries.GroupBy(entry => entry.Heading))
        {
            page.WriteLine($"\n{section.Key}:");
            foreach (var (_, syntax, meaning) in section)
            {
                var start = $"  {syntax}  ".PadRight(column);
                if (start.Length > column)
                    page.WriteLine(start.TrimEnd());
                WriteWrapped(page, start.Length > column ? new(' ', column) : start, meaning);
            }
        }
        page.WriteLine();
        WriteWrapped(page, "", topic.Closing);
        return ExitStatus.Done;
    }

    private static IEnumerable<(string Heading, string Syntax, string? Meaning)> Entries(
        Command command,
        HelpTopic topic
    )
    {
        foreach (var argument in command.Arguments)
            yield return ("Argument", argument.Name, argument.Description);
        foreach (var subcommand in command.Subcommands)
            yield return ("Commands", subcommand.Name, subcommand.Description);
        var heading = "Options";
        foreach (var option in command.Options.Where(option => option is not HelpOption))
        {
            heading = topic.Headings.GetValueOrDefault(option.Name, heading);
            yield return (heading, $"{option.Name} {option.HelpName}".TrimEnd(), option.Description);
        }
    }

    private static void WriteWrapped(TextWriter page, string start, string? text) =>
        page.Write(new TextPage().Wrap(text ?? "", start, new(' ', start.Length)).ToString());
}
