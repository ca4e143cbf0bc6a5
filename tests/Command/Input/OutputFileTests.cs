using System.Diagnostics;
using Nde.Output;

namespace Nde.Tests.Command.Input;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TheoryNeeding(Need.Unix)]
    [InlineData("data/trial.csv")]
    [InlineData("data/../data/./trial.csv")]
    [InlineData("link.csv")]
    [InlineData("linked-folder/trial.csv")]
    [InlineData("hard-link.csv")]
    [InlineData("plan.toml")]
    public void An_input_is_never_overwritten_by_any_name(string output)
    {
        var (data, plan) = (
            _scratch.Write("data/trial.csv", Grid.Trial.Csv()),
            _scratch.Write("plan.toml", "version = 1")
        );
        File.CreateSymbolicLink(_scratch.PathOf("link.csv"), "data/trial.csv");
        Directory.CreateSymbolicLink(_scratch.PathOf("linked-folder"), "data");
        using (var link = Process.Start("ln", [data, _scratch.PathOf("hard-link.csv")]))
            link.WaitForExit();

        NdeCommand
            .Run([
                "estimate",
                data,
                "--plan",
                plan,
                "--influence",
                _scratch.PathOf(output),
                .. NdeCommand.Words(Grid.Roles),
            ])
            .WasRefused("would overwrite");
        Assert.Equal(Grid.Trial.Csv(), File.ReadAllText(data));
    }

    [FactNeeding(Need.Unix)]
    public void A_file_redirected_to_standard_input_is_not_overwritten()
    {
        var data = _scratch.Write("trial.csv", Grid.Trial.Csv());
        var line = $"\"$0\" estimate - {Grid.Roles} --influence \"$1\" < \"$1\" 2>/dev/null";
        using var shell = Process.Start("sh", ["-c", line, NdeCommand.Executable, data]);
        shell.WaitForExit();
        Assert.Equal((2, Grid.Trial.Csv()), (shell.ExitCode, File.ReadAllText(data)));
    }

    [Theory]
    [InlineData("absent/out.csv", "folder does not exist")]
    [InlineData("", "is a folder")]
    public void A_place_that_cannot_be_written_is_refused(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => OutputFile.Check(_scratch.PathOf(name))).Message);

    [Fact]
    public void An_interrupted_write_leaves_the_old_file_and_nothing_else()
    {
        var path = _scratch.Write("out.csv", "old");
        OutputFile.Check(path);
        Assert.Throws<OperationCanceledException>(() => OutputFile.Write(path, writer =>
            {
                writer.Write(new string('x', 100_000));
                throw new OperationCanceledException();
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.Folder))));
    }

    [FactNeeding(Need.Unix)]
    public void A_link_is_written_through()
    {
        var target = _scratch.Write("out.csv", "old");
        var link = File.CreateSymbolicLink(_scratch.PathOf("link.csv"), target);
        OutputFile.Write(link.FullName, writer => writer.WriteLine("né"));
        Assert.Equal("né\n"u8.ToArray(), File.ReadAllBytes(target));
    }

    [Theory]
    [InlineData("east", "east")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+ve", "'+ve")]
    [InlineData("-1+A1", "'-1+A1")]
    [InlineData("@home", "'@home")]
    [InlineData("\t=A1", "\"'\t=A1\"")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a;=A1", "\"a;=A1\"")]
    public void Text_stays_text_in_a_cell(string text, string cell) => Assert.Equal(cell, CsvText.Cell(text));

    [Fact]
    public void A_name_that_starts_with_an_equals_sign_stays_text_in_the_output()
    {
        var options =
            "estimate - --exposure arm --outcome ill --mediators =A1,score --each-mediator --learners glm --folds 1 --format csv";
        var output = NdeCommand
            .RunWithInput(Grid.Trial.Renamed("marker", "=A1").Csv(), NdeCommand.Words(options))
            .Succeeded()
            .Output;
        Assert.Equal(["'=A1"], output.Split(',', '\n').Where(cell => cell.Contains("=A1")).Distinct());
    }
}
