namespace Nde.Tests.Snapshots;

/// <summary>What people read, and the estimators that have no reference values.</summary>
public class OutputSnapshots
{
    private const string Trial =
        "--exposure vaccine --outcome infected --covariates age,sex,risk_score --phase-two sampled --learners glm";
    private const string Confounding = "--exposure A --mediators Z --outcome Y --covariates W1,W2 --learners glm";

    private static readonly string TrialFile = Repository.File("examples/trial.csv");

    [Fact]
    public Task Table() =>
        Verify(NdeCommand.Estimate(TrialFile, $"{Trial} --mediators binding --total-effect 0.4").Succeeded().Output);

    [Fact]
    public Task Table_of_a_weighted_survey_with_two_estimators() =>
        Verify(
            NdeCommand
                .Estimate(
                    Repository.Reference("survey.csv"),
                    "--exposure treated --mediators sleep,active --outcome score --covariates age,region --weights weight --cluster site --learners glm-interactions --estimators tmle,one-step"
                )
                .Succeeded()
                .Output
        );

    [Fact]
    public Task Each_mediator() =>
        Verify(
            NdeCommand
                .Estimate(TrialFile, $"{Trial} --mediators binding,neutralising --each-mediator")
                .Succeeded()
                .Output
        );

    [Fact]
    public Task The_papers_sensitivity_test()
    {
        var args = NdeCommand.Words("sensitivity --estimate 0.570 --interval 0.186,1.743 --total-effect 0.613");
        var json = NdeCommand.Run([.. args, "--format", "json"]).Json;

        Assert.Equal(-0.127, json.GetProperty("statistic").GetDouble(), 5e-4);
        Assert.Equal(0.551, json.GetProperty("p_value").GetDouble(), 5e-4);
        Assert.Equal(0.223, json.GetProperty("tipping_point").GetDouble(), 5e-4);
        return Verify(NdeCommand.Run(args).Output);
    }

    [Theory]
    [InlineData("calibrated", "--estimators tmle,one-step")]
    [InlineData("controlled", "--cde 0,1 --estimators tmle,one-step")]
    [InlineData("inert-mediator", "--inert-mediator --estimators tmle,one-step")]
    [InlineData("contrast-tmle", "--estimators contrast-tmle")]
    [InlineData("g-computation", "--estimators g-computation --bootstrap 100")]
    [InlineData("weighting", "--estimators weighting --bootstrap 100")]
    [InlineData("fold-wise", "--targeting fold-wise")]
    public Task Further_estimators(string name, string options) =>
        Verify(
                Pinned.Estimates(
                    NdeCommand.Estimate(
                        Repository.Reference("confounding.csv"),
                        $"{Confounding} {options} --format json"
                    )
                )
            )
            .UseTextForParameters(name);

    [Theory]
    [InlineData(
        "trial",
        "trial --n 8000 --risk 0.1",
        "Z --phase-two R --unexposed-mediator 0 --randomised --curve --threshold 0.5,1,1.5 --shift-mediator -0.5,0.5"
    )]
    [InlineData(
        "horizons",
        "competing --n 2000 --eta 0.25",
        "Z --phase-two R --time time --horizon 0.5,1 --competing 2 --by W1"
    )]
    [InlineData("intermediates", "intermediates --n 2000", "Z --intermediates L1,L2")]
    [InlineData("paths", "paths --n 2000", "Z1,Z2 --paths")]
    [InlineData("dose", "dose --n 2000", "Z --shift-exposure 0.5,1")]
    public Task Further_questions(string name, string design, string options)
    {
        var data = NdeCommand.Run(NdeCommand.Words($"simulate {design}")).Succeeded().Output;
        var args = NdeCommand.Words(
            $"estimate - --exposure A --outcome Y --covariates W1,W2 --learners glm --mediators {options}"
        );
        return Verify(NdeCommand.RunWithInput(data, args).Succeeded().Output).UseTextForParameters(name);
    }

    [Theory]
    [InlineData("time", "", "--time time --horizon 1")]
    [InlineData("observed", "--missing-outcomes", "--observed observed")]
    public Task Censored_outcomes(string name, string design, string options)
    {
        var data = NdeCommand
            .Run(NdeCommand.Words($"simulate censored --n 2000 --eta 0.25 {design}"))
            .Succeeded()
            .Output;
        var args = NdeCommand.Words(
            $"estimate - {Confounding} --phase-two R --sampling-probability p {options} --estimators tmle,one-step --format json"
        );
        return Verify(Pinned.Estimates(NdeCommand.RunWithInput(data, args))).UseTextForParameters(name);
    }
}
