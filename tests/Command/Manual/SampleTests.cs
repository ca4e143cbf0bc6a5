using System.Globalization;
using System.Text.RegularExpressions;

namespace Nde.Tests.Command.Manual;

/// <summary>Each sample must give the numbers that the command gives.</summary>
public sealed class SampleTests : IDisposable
{
    private const string Roles =
        "--exposure vaccine --mediators binding --outcome infected --phase-two sampled --format json";

    private static readonly Lazy<CommandRun> Command = new(() => Estimate("--covariates age,sex,risk_score"));

    private readonly Checkout _checkout = new();

    public void Dispose() => _checkout.Dispose();

    [FactNeeding(Need.Unix)]
    public void The_CSharp_sample_gives_a_tidy_frame() =>
        AssertRatios(
            _checkout.Run("dotnet", Path.Combine(AppContext.BaseDirectory, "Nde.Sample.dll")).Succeeded().Output
        );

    [FactNeeding(Need.Unix)]
    public void The_FSharp_sample_agrees_with_a_plain_regression()
    {
        var output = _checkout.FSharp(File.ReadAllText(Repository.File("samples/pipeline.fsx"))).Succeeded().Output;
        var plain = Estimate("--covariates age,risk_score --learners glm");
        // Its own learner and folds move the estimate, but by far less than its standard error of 0.08.
        Assert.Equal(plain.Number("nde", "ratio"), NumberAfter("nde ratio", output), tolerance: 0.02);
    }

    [FactNeeding(Need.R | Need.Unix)]
    public void The_R_sample_gives_a_tidy_frame() =>
        AssertRatios(_checkout.Run("Rscript", "samples/trial.R").Succeeded().Output);

    [TheoryNeeding(Need.R | Need.Unix)]
    [InlineData("C")]
    [InlineData("C.UTF-8")]
    public void The_R_function_is_safe_with_awkward_data(string locale) =>
        _checkout
            .Run("env", $"LC_ALL={locale}", "Rscript", Repository.File("tests/Command/Manual/test-nde.R"))
            .Succeeded();

    // The other tests here run them, which shows that programs written for the first release still work.
    [Theory]
    [InlineData("CSharp/Program.cs", "DF3FEFC4006383E5")]
    [InlineData("CSharp/Nde.Sample.csproj", "D9C7B946EE996A3A")]
    [InlineData("pipeline.fsx", "80FE309973992E94")]
    [InlineData("nde.R", "69E22219D224DB1E")]
    [InlineData("trial.R", "7C6596C9935C7A7B")]
    public void The_samples_of_the_first_release_are_unchanged(string file, string hash) =>
        Assert.StartsWith(
            hash,
            Convert.ToHexString(
                System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(Repository.File($"samples/{file}")))
            ),
            StringComparison.Ordinal
        );

    private static CommandRun Estimate(string options) =>
        NdeCommand.Estimate(Repository.File("examples/trial.csv"), $"{Roles} {options}");

    private static void AssertRatios(string table) =>
        Assert.All(["nde", "nie", "total"], term =>
            Assert.Equal(Command.Value.Number(term, "ratio"), NumberAfter(term, table), tolerance: 0.0005)
        );

    private static double NumberAfter(string label, string output) =>
        double.Parse(
            Regex.Match(output, $@"\b{label} +(\d\S*)").Groups[1].Value.Replace(',', '.'),
            CultureInfo.InvariantCulture
        );
}
