namespace Nde.FSharp

open Nde

/// The stages of an analysis, each with what flows through the pipe as its last argument.
[<RequireQualifiedAccess>]
module Stage =
    /// Applies the settings to a sample.
    let protocol (learners: NuisanceLearners) (settings: AnalysisSettings) (sample: Sample) =
        Protocol.Of(sample, learners, settings)

    /// Makes every fit that the protocol's estimands need.
    let crossFit (protocol: Protocol) = CrossFitting.Fit protocol

    /// The means by each estimator, the headline's first.
    let means (fits: NuisanceFits) = Means.Of fits |> List.ofSeq

    /// Every term of these means, on every scale.
    let effects (means: Means list) =
        means |> List.collect (Effects.Of >> List.ofSeq)

    /// The effects with their diagnostics, sensitivity analyses and warnings.
    let review (means: Means list) = Analysis.Review means

/// Looks for what a result may lack.
[<RequireQualifiedAccess>]
module TryFind =
    /// A mean, such as "mean_10", by the first estimator that gives it.
    let mean (name: string) (means: Means seq) =
        means
        |> Seq.tryFind (fun each -> Seq.contains name each.Names)
        |> Option.map (fun each -> each[name])

    /// The first estimate of a term on a scale, if it has a value there.
    let effect (name: string) (scale: Scale) (effects: Effect seq) =
        effects
        |> Seq.tryFind (fun each -> each.Name = name && each.Scale = scale)
        |> Option.filter _.IsDefined

    /// The E-values and the tipping point, which need a ratio.
    let ratioSensitivity (sensitivity: Sensitivity) = Seq.tryHead sensitivity.Ratio

    /// The test against a total effect, if one was stated.
    let totalEffectTest (sensitivity: Sensitivity) = Seq.tryHead sensitivity.TotalEffectTest

    /// The bound on the bias, should the unmeasured variable reach the outcome.
    let omittedVariable (sensitivity: Sensitivity) = Seq.tryHead sensitivity.OmittedVariable

    /// The check for an interaction, if the learners could make it.
    let interaction (sensitivity: Sensitivity) = Seq.tryHead sensitivity.Interaction
