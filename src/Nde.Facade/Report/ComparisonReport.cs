using Nde.Output;
using Nde.Plots;

namespace Nde.Report;

/// <summary>The page for one analysis per mediator.</summary>
internal static class ComparisonReport
{
    public static string Of(MediatorComparison comparison)
    {
        var (page, first, title) = (
            new HtmlPage(),
            comparison.Results[0],
            ComparisonTable.Title(comparison.Results[0])
        );
        Opening.Add(page, title, Headline(comparison), ComparisonTable.Reading(first), comparison.Warnings);
        page.Figures(EffectPlots.Forest(comparison));

        Assumptions.Add(page, first, comparison.Plan.Roles.Mediators);
        page.Heading("Who was compared");
        if (!comparison.Results.All(result => HaveSameCounts(result, first)))
            page.Paragraph(
                $"The rows differ between mediators. The counts and covariates here are for {first.Mediators[0]}; each mediator's own flow is in its section."
            );
        Participants.Add(
            page,
            first,
            comparison.Results.SelectMany(Participants.Characteristics).DistinctBy(entry => entry.Name)
        );

        page.Heading("Estimates");
        EffectTables.Add(page, comparison);

        foreach (var result in comparison.Results)
        {
            page.Heading($"Mediator: {result.Mediators[0]}");
            Opening.Lead(page, result.Warnings);
            page.Paragraph(
                $"{Wording.Headline(result)}{(result.Analysis.Headline.IsDefined ? ", before Holm's adjustment" : "")}. {Wording.Finding(result)}"
            );
            if (!HaveSameCounts(result, first))
                Participants.Flow(page, result);
            page.List([.. Wording.Sensitivity(result.Sensitivity), .. DiagnosticSentences.Of(result)]);
            EffectTables.AddFurther(page, result);
            page.Figures([
                .. OverlapPlots.OfMediators(result),
                .. CurvePlots.Of(result),
                .. EffectPlots.OfGroups(result),
            ]);
        }

        Closing.Add(page, MethodsParagraph.Of(comparison.Results), comparison.Notes, comparison.Plan, first.Sha256);
        return page.ToDocument(title);
    }

    private static string Headline(MediatorComparison comparison)
    {
        var alpha = 1 - comparison.Results[0].Analysis.Headline.Level;
        var remaining = comparison.Results.Count(result => comparison.HolmPValue(result.Analysis.Headline) < alpha);
        var poor = comparison.Results.Count(EffectPlots.IsExtrapolated);
        return $"Evidence of a direct effect in {Numbers.Count(remaining)} of {Numbers.Count(comparison.Results.Count)} analyses (Holm p < {Ruler.Number(alpha)})"
            + (poor > 0 ? $"; overlap is poor in {Numbers.Count(poor)}" : "");
    }

    private static bool HaveSameCounts(MediationResult one, MediationResult other) =>
        one.Data.Exclusions.SequenceEqual(other.Data.Exclusions)
        && one.Diagnostics.Exposed.PhaseTwoRows == other.Diagnostics.Exposed.PhaseTwoRows;
}
