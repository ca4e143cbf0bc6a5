namespace Nde.Tests.Command.Platforms;

public sealed class FullDiskTests : IDisposable
{
    // A shard ends with a note on standard error.
    private const string Noted =
        "study confounding --n 400 --gamma 0 --learners glm --replicates 2 --shard 1/2 --out study";
    private const string Quiet = "simulate confounding --n 100";

    private readonly ShellFolder _shell = new();

    public void Dispose() => _shell.Dispose();

    [TheoryNeeding(Need.Linux)]
    [InlineData($"{Quiet} 2>/dev/full", 0)]
    [InlineData($"{Noted} 2>/dev/full", 1)]
    [InlineData($"{Noted} 2</dev/null", 1)]
    [InlineData("estimate absent.csv 2>/dev/full", 2)]
    [InlineData($"{Quiet} >/dev/full 2>&1", 1)]
    [InlineData("--help >/dev/full 2>&1", 1)]
    public void A_stream_that_cannot_be_written_gives_an_ordinary_status(string line, int status) =>
        Assert.Equal(status, _shell.Run($"\"$NDE\" {line}").Status);

    [TheoryNeeding(Need.Linux)]
    [InlineData(">/dev/full")]
    [InlineData("1</dev/null")]
    public void Lost_results_are_reported(string redirection) =>
        Assert.StartsWith(
            "error: Reading or writing failed",
            _shell.Run($"\"$NDE\" {Quiet} {redirection}").Error,
            StringComparison.Ordinal
        );
}
