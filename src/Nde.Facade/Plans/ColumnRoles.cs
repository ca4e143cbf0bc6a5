using Nde.Support;

namespace Nde.Plans;

/// <summary>Which column plays which part, and what its values mean. Null or empty means that it was not given.</summary>
internal sealed record ColumnRoles
{
    public string? Exposure { get; init; }
    public IReadOnlyList<string> Mediators { get; init; } = Frozen.Empty<string>();
    public string? Outcome { get; init; }
    public IReadOnlyList<string> Covariates { get; init; } = Frozen.Empty<string>();
    public string? Exposed { get; init; }
    public string? Unexposed { get; init; }
    public string? Event { get; init; }
    public IReadOnlyList<string> Categorical { get; init; } = Frozen.Empty<string>();
    public bool AssayLimits { get; init; }
    public string? PhaseTwo { get; init; }
    public string? PhaseTwoLevel { get; init; }
    public string? SamplingProbability { get; init; }
    public string? SamplingWeight { get; init; }
    public IReadOnlyList<string> SamplingStrata { get; init; } = Frozen.Empty<string>();
    public string? Weights { get; init; }
    public string? Cluster { get; init; }
    public string? Time { get; init; }
    public double? Horizon { get; init; }
    public string? Observed { get; init; }
    public string? ObservedLevel { get; init; }
    public string? FoldColumn { get; init; }
    public MissingValues Missing { get; init; }

    /// <summary>Every column that must be read.</summary>
    public IReadOnlyList<string> InUse()
    {
        string?[] names =
        [
            Exposure,
            .. Mediators,
            Outcome,
            .. Covariates,
            PhaseTwo,
            SamplingProbability,
            SamplingWeight,
            .. SamplingStrata,
            Weights,
            Cluster,
            Time,
            Observed,
            FoldColumn,
        ];
        return [.. names.OfType<string>().Distinct()];
    }
}
