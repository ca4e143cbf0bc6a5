using Nde.Verification;

namespace Nde;

/// <summary>Whether a stored result could be repeated, and if not, what differs and why.</summary>
public sealed class VerificationResult
{
    private readonly Findings _findings;

    internal VerificationResult(Findings findings) => _findings = findings;

    /// <summary>Whether the data are the same, and every stored estimate came out again within the tolerance.</summary>
    public bool Agrees => Cause == DiscrepancyCause.None;

    /// <summary>The likeliest reason why not.</summary>
    public DiscrepancyCause Cause => _findings.Cause;

    /// <summary>The cause in words, with what to do about it.</summary>
    public string Explanation => VerificationSentences.Explanation(_findings);

    /// <summary>The numbers that differ by more than the tolerance, furthest first.</summary>
    public IReadOnlyList<Discrepancy> Discrepancies => _findings.Estimates.Discrepancies;

    /// <summary>The stored rows that the analysis no longer gives, named as <see cref="Discrepancy.Row"/> is.</summary>
    public IReadOnlyList<string> MissingRows => _findings.Estimates.Missing;

    /// <summary>Everything, as <c>nde verify --format json</c> gives it.</summary>
    public string ToJson() => VerificationJson.Of(_findings);

    /// <summary>What <c>nde verify</c> prints.</summary>
    public override string ToString() => VerificationTable.Of(_findings);
}
