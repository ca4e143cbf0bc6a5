using System.Globalization;
using Nde.Input;
using Nde.Output;

namespace Nde.Verification;

/// <summary>The findings in words. The explanation is safe to print, and a page makes the rest so.</summary>
internal static class VerificationSentences
{
    public static string Explanation(Findings findings) =>
        Inert.Text(
            findings.Cause switch
            {
                DiscrepancyCause.None => "The analysis was repeated, and it gave the stored estimates again.",
                DiscrepancyCause.Data => OtherData(findings),
                DiscrepancyCause.Release =>
                    $"The likely cause is the release. To confirm that, run the result's plan with the nde that wrote it. If the differences are too small to matter, raise --tolerance.",
                DiscrepancyCause.Processor =>
                    "The likely cause is the processor. The release is the same, and the differences are no larger than "
                        + "another processor's rounding can make them. If they are too small to matter, raise --tolerance.",
                DiscrepancyCause.Edit => Edit(findings),
            }
        );

    public static string Data(Findings findings) =>
        $"The data file \"{findings.Data.Path}\" "
        + (
            findings.Stored.Sha256 is not { } stored
                ? "cannot be checked, because the result came from data in memory and has no hash."
            : stored == findings.Data.Sha256 ? "has the stored SHA-256 hash."
            : $"has the SHA-256 hash {findings.Data.Sha256}, and the stored hash is {stored}."
        );

    public static string Release(Findings findings) =>
        findings.IsOfThisRelease ? $"The result was written by this release, {Json.Version}."
        : findings.HasThisReleasesNumber
            ? $"The result has this release's number, {Json.Version}, but fewer rows, so another build probably wrote it."
        : $"The result was written by release {CellText.Quote(findings.Stored.Release)}, and this is {Json.Version}.";

    public static string Estimates(Findings findings)
    {
        var estimates = findings.Estimates;
        var compared = $"In {CellText.Count(estimates.Matched, "row")} of estimates,";
        var tolerance = $"the tolerance of {StandardErrors(findings.Tolerance)} standard errors";
        return estimates.Discrepancies.Count switch
        {
            0 =>
                $"{compared} every number is within {tolerance}. The largest difference is {StandardErrors(estimates.LargestAgreeing)}.",
            1 => $"{compared} 1 number differs by more than {tolerance}.",
            var count => $"{compared} {Numbers.Count(count)} numbers differ by more than {tolerance}.",
        };
    }

    public static string StandardErrors(double distance) =>
        double.IsFinite(distance) ? distance.ToString("g3", CultureInfo.InvariantCulture) : Numbers.None;

    private static string OtherData(Findings findings) =>
        (
            findings switch
            {
                { Stored.Sha256: null } =>
                    "The likely cause is the data. The release is the same, and the differences are too large for rounding.",
                { Refusal: { } refusal } =>
                    $"The cause is the data: the file is not the one that was analysed, and the analysis now refuses it. {refusal}",
                { Estimates.Agrees: true } =>
                    "The cause is the data: the file is not the one that was analysed, although it gives the same "
                        + "estimates. It may have been saved again, or changed only in values that the analysis does not use.",
                _ => "The cause is the data: the file is not the one that was analysed.",
            }
        ) + " If you have the original file, name it with --data.";

    private static string Edit(Findings findings) =>
        "The likely cause is an edit to the result's file. "
        + (
            findings.HasOneNumberChanged
                ? "One number differs alone, whereas other data, another release or another processor would move an estimate together with its limits and p-value."
            : findings.Estimates.Missing.Count > 0
                ? "The release is the same, but the plan does not give every stored row. That also happens with an estimand that a program defined, which no plan can hold."
            : "The data and the release are the same, and the differences are too large for another processor's rounding."
        );
}
