// An estimand of your own: the risk if everyone were exposed and had a marker of 5 or more. From the repository's root:
//   ./nde simulate vaccine-rare --n 20000 > cohort.csv
//   dotnet run --project samples/Threshold -- cohort.csv report.html
using Nde;
using Nde.Estimands;
using Nde.Learners;

var isHigh = Formula.Mediator(0).Map(marker => marker >= 5 ? 1 : 0);
var qualifies = Formula.InArm(1) * isHigh;

// Two fits of its own. Nde cross-fits them on the rows that have a marker, with the sampling weights.
var risk = Fit.OfMean("risk_if_high", Formula.Outcome, Predictors.Covariates).Among(qualifies);
var high = Fit.OfProbability("high_marker", isHigh, Predictors.Covariates).Among(Formula.InArm(1));

// The rows that qualify stand for everyone, so each is weighted by one over its chance of doing so.
var mean = Chain.Of("mean_high", risk.Value, qualifies / (Fit.Propensity.Chance(1) * high.Chance(1)));

var threshold = Estimand
    .Of(
        "the risk above a threshold",
        Contrast.OfMean("high_mean", "exposed, high marker", mean),
        Contrast.Of("high_vs_unexposed", "high marker against unexposed", mean, NaturalEffects.Mean(0, 0))
    )
    .WithAssumption("Above the threshold, markers are taken to be spread as they are among the exposed.");

var result = Mediation
    .OfFile(args[0])
    .Exposure("A")
    .Mediators("Z")
    .Outcome("Y")
    .Covariates("W1", "W2", "W3")
    .TwoPhase("R", Sampling.ByProbability("p"))
    .Learners(Learner.Glm)
    .Estimands(threshold)
    .Estimate();

File.WriteAllText(args[1], result.ToHtml());
Console.Write(result.ToJson());
