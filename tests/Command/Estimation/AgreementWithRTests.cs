using System.Diagnostics;
using System.Globalization;

namespace Nde.Tests.Command.Estimation;

/// <summary>Risks, surveys and pooling against R's survival, survey and mice, on data sets that R brings.</summary>
public sealed class AgreementWithRTests : IDisposable
{
    private const string Exact = "--plain --folds 1 --learners glm --format json";

    private readonly Scratch _folder = new();

    [TheoryNeeding(Need.RPeers)]
    [InlineData("1 - summary(survfit(Surv(time, status == 1) ~ A, d), times = 2)$surv", "--event 1 --horizon 2")]
    [InlineData("1 - summary(survfit(Surv(time, status == 1) ~ A, d), times = 2)$surv", "--event 1 --horizon 1,2")]
    [InlineData(
        "summary(survfit(Surv(time, factor(status)) ~ A, d), times = 2)$pstate[, 2]",
        "--competing 2 --horizon 2"
    )]
    [InlineData(
        "1 - summary(survfit(Surv(entry, time, status == 1) ~ A, d), times = 2)$surv",
        "--event 1 --entry entry --horizon 2"
    )]
    [InlineData(
        "summary(survfit(Surv(entry, time, factor(status)) ~ A, d, id = id), times = 2)$pstate[, 2]",
        "--competing 2 --entry entry --horizon 2"
    )]
    public void Without_covariates_the_risks_are_survfits(string risks, string options)
    {
        var expected = R(
            $"""
            n <- 600
            entry <- round(runif(n) * rbinom(n, 1, 0.7), 2)
            d <- data.frame(id = 1:n, A = rbinom(n, 1, 0.5), Z = rnorm(n), entry, time = round(entry + 0.01 + rexp(n, 0.5), 2), status = sample(0:2, n, TRUE))
            figures <- {risks}
            """
        );

        var run = Estimate($"--exposure A --mediators Z --outcome status --time time {options} {Exact}");

        Assert.Equal(expected[0], run.Number("mean_00", "mean"), 1e-6);
        Assert.Equal(expected[1], run.Number("mean_11", "mean"), 1e-6);
    }

    [TheoryNeeding(Need.RPeers)]
    [InlineData(
        "d <- rotterdam",
        "--exposure meno --mediators nodes --outcome death --time dtime --horizon 3652 --covariates year",
        0.49,
        0.38
    )]
    [InlineData(
        "d <- transform(nwtco, high = stage > 2)",
        "--exposure high --mediators histol --outcome rel --time edrel --horizon 4000 --covariates study",
        0.22,
        0.11
    )]
    public void Cohorts_that_enrolled_over_years_get_their_known_risks(
        string data,
        string options,
        double exposed,
        double unexposed
    )
    {
        R($"{data}; figures <- 0");

        var run = Estimate($"{options} --format json");

        Assert.Contains("unreached-horizon", run.WarningCodes);
        foreach (var (term, risk) in ((string, double)[])[("mean_11", exposed), ("mean_00", unexposed)])
            Assert.Equal(risk, run.Number(term, "mean"), 2 * run.Number(term, "mean", "std_error"));
    }

    [FactNeeding(Need.RPeers)]
    public void On_NHANES_the_total_effect_is_the_survey_packages()
    {
        var expected = R(
            """
            data(nhanes, package = "survey")
            d <- nhanes
            design <- survey::svydesign(~SDMVPSU, strata = ~SDMVSTRA, weights = ~WTMEC2YR, nest = TRUE, data = d)
            figures <- c(coef(summary(survey::svyglm(HI_CHOL ~ RIAGENDR, design)))[2, 1:2], survey::degf(design))
            """
        );

        var run = Estimate(
            $"--exposure RIAGENDR --exposed 2 --mediators race --outcome HI_CHOL --weights WTMEC2YR --cluster SDMVPSU --strata SDMVSTRA --missing drop {Exact}"
        );

        Assert.Equal([0.0223487, 0.0074830, 16], expected, (first, second) => Math.Abs(first - second) < 1e-7);
        Assert.Equal(
            expected,
            [
                run.Number("total", "difference"),
                run.Number("total", "difference", "std_error"),
                run.Number("total", "difference", "df"),
            ],
            (first, second) => Math.Abs(first - second) < 1e-8
        );
    }

    [TheoryNeeding(Need.RPeers)]
    [InlineData("difference", "", "Inf")]
    [InlineData("ratio", "", "Inf")]
    [InlineData("ratio", "--cluster site --strata region", "16")]
    public void What_mice_stacks_is_pooled_as_mice_pools(string scale, string design, string freedom)
    {
        R(
            """
            n <- 400
            d <- data.frame(W = rnorm(n), A = rbinom(n, 1, 0.5), site = 1:20, region = 1:4)
            d$Z <- rnorm(n, d$A + d$W)
            d$Y <- rbinom(n, 1, plogis(d$Z - d$A - 1))
            d$W[1:100] <- d$Z[80:160] <- NA
            imputed <- mice::mice(d, m = 4, printFlag = FALSE)
            for (k in 1:4) write.csv(mice::complete(imputed, k), paste0(k, ".csv"), row.names = FALSE)
            d <- mice::complete(imputed, "long", include = TRUE)
            figures <- 0
            """
        );
        var options = $"--exposure A --mediators Z --outcome Y --covariates W {design} {Exact}";
        var pooled = Estimate($"{options} --imputation .imp").Rows("nde", scale).Single();
        var each = Enumerable
            .Range(1, 4)
            .Select(copy => NdeCommand.Estimate(_folder.PathOf($"{copy}.csv"), options).Rows("nde", scale).Single())
            .ToList();
        string Vector(string member) =>
            $"c({string.Join(", ", each.Select(row => row.GetProperty(member).GetRawText()))})";
        var (forth, back) = scale == "ratio" ? ("log", "exp") : ("identity", "identity");

        var expected = R(
            $"""
            p <- mice::pool.scalar({forth}({Vector("estimate")}), {Vector("std_error")}^2, n = {freedom} + 1)
            d <- data.frame()
            figures <- c({back}(p$qbar), sqrt(p$t), p$df, p$fmi, {back}(p$qbar - qt(0.975, p$df) * sqrt(p$t)))
            """
        );

        Assert.Equal(
            expected,
            ((string[])["estimate", "std_error", "df", "fmi", "conf_low"]).Select(member => pooled.Number(member)),
            (first, second) => Math.Abs(first - second) < 1e-9 * Math.Max(1, first)
        );
    }

    [FactNeeding(Need.RPeers | Need.SharedFolder)]
    public void On_HVTN_505_the_controlled_curve_stays_inside_a_standardised_Cox_models_band()
    {
        // The band is from 200 bootstrap resamples, at the marker's 10th, 30th, 50th, 70th and 90th percentiles.
        // Every control stayed over 500 days, so the baseline hazard must take its numbers at risk from the whole arm.
        var cox = R(
                $$"""
                d <- read.csv("{{Repository.Shared("data/hvtn505.csv").Replace('\\', '/')}}")
                vaccinees <- d[d$trt == 1, ]
                weigh <- function(v) transform(v, wt = ave(casecontrol, HIVwk28preunbl, FUN = function(r) r / mean(r)))
                measured <- subset(weigh(vaccinees), wt > 0)
                z <- signif(quantile(rep(measured$IgG_V2, round(measured$wt)), c(0.1, 0.3, 0.5, 0.7, 0.9)), 4)
                risks <- function(v) {
                  fit <- coxph(Surv(HIVwk28preunblfu, HIVwk28preunbl) ~ IgG_V2 + age + BMI + bhvrisk, subset(weigh(v), wt > 0), weights = wt, model = TRUE)
                  s <- subset(weigh(v), wt > 0)
                  score <- exp(cbind(s$IgG_V2, s$age, s$BMI, s$bhvrisk) %*% coef(fit))
                  at_risk <- function(t) sum(v$HIVwk28preunblfu >= t) * weighted.mean(score, s$wt * (s$HIVwk28preunblfu >= t))
                  hazard <- sum(1 / sapply(v$HIVwk28preunblfu[v$HIVwk28preunbl == 1], at_risk))
                  sapply(z, function(at) mean(1 - exp(-hazard * exp(cbind(at, v$age, v$BMI, v$bhvrisk) %*% coef(fit)))))
                }
                resampled <- replicate(200, risks(vaccinees[sample(nrow(vaccinees), replace = TRUE), ]))
                figures <- rbind(z, apply(resampled, 1, quantile, c(0.025, 0.975)))
                """
            )
            .Chunk(3)
            .ToList();
        var values = string.Join(',', cox.Select(point => point[0].ToString(CultureInfo.InvariantCulture)));

        var run = Estimate(
            $"--exposure trt --mediators IgG_V2 --outcome HIVwk28preunbl --time HIVwk28preunblfu --horizon 578 --covariates age,BMI,bhvrisk --phase-two casecontrol --randomised --repeats 3 --cde {values} --format json"
        );

        Assert.Equal(5, run.Rows("controlled_mean_1", "mean").Count());
        Assert.All(run.Rows("controlled_mean_1", "mean").Zip(cox), point =>
            Assert.InRange(point.First.Number("estimate"), point.Second[1], point.Second[2])
        );
    }

    public void Dispose() => _folder.Dispose();

    private CommandRun Estimate(string options) => NdeCommand.Estimate(_folder.PathOf("data.csv"), options);

    // The code makes a data frame d, which is saved as data.csv, and some figures.
    private double[] R(string code)
    {
        var script = _folder.Write(
            "script.R",
            $"library(survival)\nset.seed(1)\n{code}\nwrite.csv(d, 'data.csv', row.names = FALSE)\ncat(sprintf('%.17g', figures))\n"
        );
        using var r = Process.Start(
            new ProcessStartInfo(Needs.OnPath("Rscript")!, [script])
            {
                WorkingDirectory = _folder.Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var (errors, printed) = (r.StandardError.ReadToEndAsync(), r.StandardOutput.ReadToEnd());
        r.WaitForExit();
        Assert.True(r.ExitCode == 0, errors.Result);
        return Array.ConvertAll(printed.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture));
    }
}
