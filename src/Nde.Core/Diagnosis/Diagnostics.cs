using Nde.Support;

namespace Nde;

/// <summary>How well the data support the estimate. Weights and overlap are those of the first split, before any cap.</summary>
public sealed record Diagnostics
{
    internal Diagnostics() { }

    /// <summary>The exposed arm.</summary>
    public ArmDiagnostics Exposed { get; internal init; } = new();

    /// <summary>The unexposed arm.</summary>
    public ArmDiagnostics Unexposed { get; internal init; } = new();

    /// <summary>How alike the arms' covariates are.</summary>
    public Overlap ExposureOverlap { get; internal init; } = new();

    /// <summary>How alike the arms' covariates and mediators are together.</summary>
    public Overlap MediatorOverlap { get; internal init; } = new();

    /// <summary>Each covariate, then each mediator, before and after the direct effect's weighting.</summary>
    public IReadOnlyList<Balance> Balance { get; internal init; } = Frozen.Empty<Balance>();

    /// <summary>The rows that move the direct effect's difference most. Empty with bootstrap estimators alone.</summary>
    public IReadOnlyList<InfluentialRow> InfluentialRows { get; internal init; } = Frozen.Empty<InfluentialRow>();

    /// <summary>Each targeting equation, over all splits.</summary>
    public IReadOnlyList<TargetingStep> Targeting { get; internal init; } = Frozen.Empty<TargetingStep>();

    /// <summary>What the small-sample corrections did, averaged over the splits. Empty with plain formulas.</summary>
    public IReadOnlyList<Correction> Corrections { get; internal init; } = Frozen.Empty<Correction>();

    /// <summary>Each nuisance regression, over all folds and splits.</summary>
    public IReadOnlyList<FitDiagnostics> Fits { get; internal init; } = Frozen.Empty<FitDiagnostics>();

    /// <summary>The number of folds that was used.</summary>
    public int Folds { get; internal init; }

    /// <summary>The number of splits into folds that was used.</summary>
    public int Repeats { get; internal init; }

    /// <summary>Each analysed row's survey, sampling and censoring weights together: 0 if it lacks a mediator or an outcome.</summary>
    public IReadOnlyList<double> DesignWeights { get; internal init; } = Frozen.Empty<double>();

    /// <summary>The same, times the weight that the direct effect gives the row.</summary>
    public IReadOnlyList<double> Weights { get; internal init; } = Frozen.Empty<double>();

    /// <summary>The exposed for 1, and the unexposed for 0.</summary>
    public ArmDiagnostics Arm(int arm) => arm == 1 ? Exposed : Unexposed;
}
