using Nde.Output;

namespace Nde.Verification;

/// <summary>All that repeating a stored result showed, and the cause to which it points.</summary>
internal sealed record Findings(ResultFile Stored, DataFile Data, double Tolerance, EstimatesComparison Estimates)
{
    // In standard errors, and generous. Rounding only nudges a regression, but can move a split, a knot or a penalty.
    private const double RoundingInRegressions = 1e-3;
    private const double RoundingInOtherLearners = 1;

    // An estimate, its limits and its p-value move together. One that moves this much further than all others is alone.
    private const double Isolation = 1000;

    private static readonly string[] Regressions = ["mean", "glm", "glm-interactions", "bayes-glm"];

    /// <summary>Why changed data could not be analysed, if they could not.</summary>
    public string? Refusal { get; init; }

    public bool HasThisReleasesNumber => Stored.Release == Json.Version;

    // Builds between two releases share a number. Rows that the result lacks show that another of them wrote it.
    public bool IsOfThisRelease => HasThisReleasesNumber && Estimates.Added == 0;

    public bool HasOneNumberChanged =>
        Estimates is { Discrepancies: [var only], Missing: [] }
        && only.StandardErrors > Isolation * Estimates.LargestAgreeing;

    public DiscrepancyCause Cause =>
        Data.DiffersFrom(Stored) ? DiscrepancyCause.Data
        : Estimates.Agrees ? DiscrepancyCause.None
        : HasOneNumberChanged ? DiscrepancyCause.Edit
        : !IsOfThisRelease ? DiscrepancyCause.Release
        : IsWithinRounding ? DiscrepancyCause.Processor
        : Stored.Sha256 is null ? DiscrepancyCause.Data
        : DiscrepancyCause.Edit;

    private bool IsWithinRounding =>
        Estimates is { Discrepancies: [var furthest, ..], Missing: [] }
        && furthest.StandardErrors <= (HasRegressionsOnly ? RoundingInRegressions : RoundingInOtherLearners);

    private bool HasRegressionsOnly =>
        Stored.Plan.Learners is var learners
        && new[] { learners.Exposure, learners.Outcome, learners.Mediated }.All(each =>
            Regressions.Contains(each.Name)
        );
}
