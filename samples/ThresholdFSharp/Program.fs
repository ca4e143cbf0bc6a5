// An estimand of your own: the risk if everyone were exposed and had a marker of 5 or more. From the repository's root:
//   ./nde simulate vaccine-rare --n 20000 > cohort.csv
//   dotnet run --project samples/ThresholdFSharp -- cohort.csv report.html
open System.IO
open Nde
open Nde.Estimands
open Nde.FSharp
open Nde.Learners

let isHigh =
    Formula.Mediator(0).Map(fun marker -> if marker >= 5.0 then 1.0 else 0.0)

let qualifies = Formula.InArm 1 * isHigh

// Two fits of its own. Nde cross-fits them on the rows that have a marker, with the sampling weights.
let risk =
    Fit.OfMean("risk_if_high", Formula.Outcome, Predictors.Covariates).Among qualifies

let high =
    Fit.OfProbability("high_marker", isHigh, Predictors.Covariates).Among(Formula.InArm 1)

// The rows that qualify stand for everyone, so each is weighted by one over its chance of doing so.
let mean =
    Chain.Of("mean_high", risk.Value, qualifies / (Fit.Propensity.Chance 1 * high.Chance 1))

let terms =
    [
        Contrast.OfMean("high_mean", "exposed, high marker", mean)
        Contrast.Of("high_vs_unexposed", "high marker against unexposed", mean, NaturalEffects.Mean(0, 0))
    ]

let threshold =
    Estimand
        .Of("the risk above a threshold", terms)
        .WithAssumption("Above the threshold, markers are taken to be spread as they are among the exposed.")

[<EntryPoint>]
let main args =
    let result =
        Mediation
            .OfFile(args[0])
            .Exposure("A")
            .Mediators([ "Z" ])
            .Outcome("Y")
            .Covariates([ "W1"; "W2"; "W3" ])
            .TwoPhase("R", Sampling.ByProbability "p")
            .Learners(Learner.Glm)
            .Estimands([ threshold ])
            .Estimate()

    File.WriteAllText(args[1], result.ToHtml())
    printf "%s" (result.ToJson())

    match TryFind.mean "mean_high" result.Means, TryFind.mean "mean_00" result.Means with
    | Some high, Some unexposed -> eprintfn "Efficacy: %O" ((1.0 - high / unexposed).Interval 0.95)
    | _ -> eprintfn "No estimator gave both means."

    0
