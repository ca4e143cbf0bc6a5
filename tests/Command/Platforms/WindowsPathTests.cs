using Nde.Plans;

namespace Nde.Tests.Command.Platforms;

public sealed class WindowsPathTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(@"data = ""data\trial.csv""")]
    [InlineData(@"data = ""data\cohort.csv""")]
    [InlineData(@"data = ""C:\Users\me\new.csv""")]
    [InlineData(@"data = ""\\server\share\trial.csv""")]
    [InlineData(@"report = ""out\report.html""")]
    [InlineData(@"plots = ""figures\""")]
    public void A_backslash_gets_the_line_as_it_should_be(string line)
    {
        var message = Refusal(line);
        Assert.Contains("line 2", message, StringComparison.Ordinal);
        Assert.Contains(
            $"forward slashes, which work on every system: {line.Replace('\\', '/')}",
            message,
            StringComparison.Ordinal
        );
    }

    [FactNeeding(Need.Unix)]
    public void A_plan_from_Windows_gets_the_same_advice_elsewhere()
    {
        _scratch.Write("data/trial.csv", "");
        Assert.Contains("data = 'data/trial.csv'", Refusal(@"data = 'data\trial.csv'"), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_fault_is_not_blamed_on_a_backslash() =>
        Assert.DoesNotContain("slash", Refusal(@"data = data\trial.csv"), StringComparison.Ordinal);

    [Theory]
    [InlineData(@"report = ""out\\report.html""")]
    [InlineData(@"report = 'out\report.html'")]
    public void A_backslash_that_is_written_rightly_stays(string line) =>
        Assert.EndsWith(@"out\report.html", Read(line).Report, StringComparison.Ordinal);

    private AnalysisPlan Read(string line) =>
        PlanFile.Read(_scratch.Write("plan.toml", $"version = 1\n{line}\nfolds = 2\n"));

    private string Refusal(string line) => Assert.Throws<InputException>(() => Read(line)).Message;
}
