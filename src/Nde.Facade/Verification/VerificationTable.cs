using Nde.Input;
using Nde.Output;

namespace Nde.Verification;

/// <summary>What <c>nde verify</c> prints.</summary>
internal static class VerificationTable
{
    private const int MostShown = 10;

    public static string Of(Findings findings)
    {
        var estimates = findings.Estimates;
        var page = new TextPage()
            .Heading(findings.Cause == DiscrepancyCause.None ? "The result verifies" : "The result does NOT verify")
            .Paragraph(VerificationSentences.Explanation(findings))
            .Heading("What was checked")
            .Item(VerificationSentences.Data(findings))
            .Item(VerificationSentences.Release(findings));
        if (estimates.Matched > 0)
            page.Item(VerificationSentences.Estimates(findings));
        if (estimates.Added > 0)
            page.Item(
                $"The analysis now gives {CellText.Count(estimates.Added, "further row")}, which is no disagreement."
            );

        if (estimates.Discrepancies.Count > 0)
            page.Heading($"Numbers that differ{Shown(estimates.Discrepancies.Count, "furthest")}")
                .Columns(
                    2,
                    [
                        ["row", "number", "stored", "repeated", "std. errors"],
                        .. estimates.Discrepancies.Take(MostShown).Select(Cells),
                    ]
                );
        if (estimates.Missing.Count > 0)
            page.Heading($"Stored rows that are now missing{Shown(estimates.Missing.Count, "first")}");
        foreach (var row in estimates.Missing.Take(MostShown))
            page.Item(row);
        return page.ToString();
    }

    private static string Shown(int count, string which) =>
        count > MostShown ? $" (the {which} {MostShown} of {Numbers.Count(count)}; --format json has them all)" : "";

    private static string[] Cells(Discrepancy number) =>
        [
            number.Row,
            number.Member,
            InFull(number.Stored),
            InFull(number.Repeated),
            VerificationSentences.StandardErrors(number.StandardErrors),
        ];

    private static string InFull(double value) => double.IsNaN(value) ? "null" : Numbers.Exact(value);
}
