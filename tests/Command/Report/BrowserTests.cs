namespace Nde.Tests.Command.Report;

public sealed class BrowserTests(Browser browser) : IClassFixture<Browser>
{
    [TheoryNeeding(Need.Chromium)]
    [InlineData("marker --outcome ill --covariates age --phase-two sampled --total-effect 0.3")]
    [InlineData("marker --outcome ill --time days --horizon 60 --cluster site --weights weight --total-effect 4")]
    [InlineData("marker,grade,other --outcome score --covariates gappy --missing drop --estimators contrast-tmle")]
    [InlineData("grade --outcome ill --cde low,high --inert-mediator --estimators tmle,one-step,contrast-tmle")]
    [InlineData("marker --outcome tiny --cde -1,0,1 --estimators g-computation,weighting --bootstrap 20")]
    [InlineData("tiny --outcome huge --covariates age")]
    [InlineData("marker --outcome huge --covariates age")]
    [InlineData("huge --outcome other --covariates tiny")]
    [InlineData("marker --outcome never --covariates age")]
    [InlineData("apart --outcome rare --covariates age --estimators one-step,tmle --plain")]
    [InlineData("marker,apart,grade,gappy --each-mediator --missing drop --outcome ill --covariates age")]
    public async Task Every_kind_of_result_fits_the_page(string options) =>
        await AssertSound(Cohort.Report($"--exposure arm --mediators {options}"));

    [TheoryNeeding(Need.Chromium)]
    [MemberData(nameof(Estimation.FurtherOptionTests.Analyses), MemberType = typeof(Estimation.FurtherOptionTests))]
    public async Task Every_further_question_fits_the_page(string design, string options)
    {
        using var folder = new Scratch();
        var data = folder.Write("data.csv", NdeCommand.Run(NdeCommand.Words($"simulate {design}")).Succeeded().Output);
        NdeCommand
            .Run([
                "estimate",
                data,
                .. NdeCommand.Words($"--exposure A --outcome Y --learners glm --folds 2 --repeats 1 {options}"),
                "--report",
                folder.PathOf("report.html"),
            ])
            .Succeeded();
        await AssertSound(await File.ReadAllTextAsync(folder.PathOf("report.html")));
    }

    [FactNeeding(Need.Chromium)]
    public async Task Many_long_names_fit_the_page() =>
        await AssertSound(
            Cohort.Report(
                $"--exposure arm --mediators {Cohort.LongNames[0]} --outcome {Cohort.LongNames[1]} --covariates {string.Join(',', Cohort.LongNames.Skip(2))},age,grade,抗体の量と中和の力を合わせた非常に長い列の名前です"
            )
        );

    [FactNeeding(Need.Chromium)]
    public async Task Names_that_look_like_markup_do_nothing() =>
        await AssertSound(Cohort.Report("", UsersTextTests.Options));

    [TheoryNeeding(Need.Chromium | Need.SharedFolder)]
    [InlineData(
        "hvtn505.csv",
        "--exposure trt --mediators IgG_V2 --outcome HIVwk28preunbl --time HIVwk28preunblfu --horizon 578 --covariates age,BMI,bhvrisk --phase-two casecontrol"
    )]
    [InlineData(
        "jobs.csv",
        "--exposure treat --mediators job_seek --outcome depress2 --covariates depress1,econ_hard,sex,age,occp,marital,nonwhite,educ,income"
    )]
    [InlineData(
        "weight_behavior.csv",
        "--exposure sports --exposed 1 --mediators exercises --intermediates snack --outcome bmi --covariates age,sex,race --missing impute --imputations 3"
    )]
    [InlineData(
        "UPBdata.csv",
        "--exposure att --shift-exposure -0.5,0.5,1 --mediators negaff --outcome UPB --covariates gender,educ,age"
    )]
    public async Task Real_data_fit_the_page(string file, string options)
    {
        using var folder = new Scratch();
        NdeCommand
            .Run([
                "estimate",
                Repository.Shared($"data/{file}"),
                .. NdeCommand.Words($"{options} --learners glm --repeats 1"),
                "--report",
                folder.PathOf("report.html"),
            ])
            .Succeeded();
        await AssertSound(await File.ReadAllTextAsync(folder.PathOf("report.html")));
    }

    [FactNeeding(Need.Chromium)]
    public async Task The_checks_catch_a_faulty_page()
    {
        var faults = await browser.FaultsOf(
            """
            <p style="width: 500px">wide</p><img src="absent.png"><script>console.error("broken")</script>
            <svg width="50" height="50"><text x="40" y="20" font-size="8">one</text><text x="40" y="20" font-size="8" textLength="40" lengthAdjust="spacingAndGlyphs">two</text></svg>
            """
        );
        Assert.All(
            (string[])
                [
                    "console",
                    "request",
                    "active content",
                    "at 400: cut off",
                    "outside its plot",
                    "too small",
                    "overlapping",
                    "distorted",
                ],
            kind => Assert.Contains(faults, fault => fault.Contains(kind, StringComparison.Ordinal))
        );
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_browser_has_only_the_fonts_that_it_was_given()
    {
        // Ten digits take 111 pixels in Arial and Liberation, and 127 in DejaVu.
        const string Page = """<p style="width: 119px; font: 20px Arial, sans-serif">0123456789</p>""";
        foreach (var family in FontFamilies.Installed.Except([""]))
            Assert.Equal(family == "DejaVu", (await browser.FaultsOf(Page, family)).Count > 0);
    }

    private async Task AssertSound(string html)
    {
        Assert.DoesNotMatch("NaN|Infinity", html);
        var faults = await browser.FaultsOf(html);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
