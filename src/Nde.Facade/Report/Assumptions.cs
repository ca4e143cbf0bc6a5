using Nde.Output;
using Nde.Plots;

namespace Nde.Report;

/// <summary>What must be true for the effects to be causal, beside the diagram that shows it.</summary>
internal static class Assumptions
{
    public static void Add(HtmlPage page, MediationResult result, IReadOnlyList<string> mediators)
    {
        page.Heading("What the direct effect assumes")
            .Add($"<div class=\"beside\">")
            .Figures(CausalDiagram.Of(result, mediators))
            .Add($"<ol>");
        foreach (var (name, meaning) in Of(result, mediators.Count > 1 ? "the mediators" : mediators[0]))
            page.Add($"<li><b>{name}.</b> {meaning}</li>");
        page.Add($"</ol></div>");
        page.Paragraph(
            result.Protocol.Settings.IsRandomised
                ? "The data can speak to the overlap, but not to the rest. The total effect needs only the randomisation."
                : "The data can speak to the overlap, but not to the rest. The indirect and total effects assume more: that there is no such unmeasured variable at all."
        );
        if (mediators.Count > result.Mediators.Count)
            page.Paragraph(
                "Each analysis makes these assumptions of its own mediator, with the other mediators left out."
            );
    }

    private static IEnumerable<(string Name, string Meaning)> Of(MediationResult result, string mediators)
    {
        var roles = result.Data.Roles;
        var (exposure, outcome, isAdjusted) = (roles.Exposure, roles.Outcome, roles.Adjusted.Count > 0);
        var (covariatesAnd, intermediates) = (
            isAdjusted ? "the covariates and " : "",
            Support.Spelling.List(roles.Intermediates.DefaultIfEmpty("").ToList())
        );
        yield return result.Protocol.Settings.IsRandomised
            ? (
                "Randomisation",
                $"Everyone had the same chance of each value of {exposure}, so nothing unmeasured drives it."
            )
            : (
                "No other route",
                $"An unmeasured variable may drive both {exposure} and {mediators}, but it reaches {outcome} only through them{(roles.Intermediates.Count > 0 ? $", and it does not affect {intermediates}" : "")}."
            );
        yield return (
            "No confounding of the outcome",
            $"Given {(isAdjusted ? "the covariates, " : "")}{exposure}{(roles.Intermediates.Count > 0 ? $", {intermediates}" : "")} and {mediators}, the mean of {outcome} does not depend on {(result.Protocol.Settings.IsRandomised ? "anything unmeasured that drives a mediator" : "that variable")}. This rules out unmeasured mediator-outcome confounding."
        );
        yield return (
            "Overlap",
            roles.HasDose
                ? $"A shifted value of {exposure} occurs among people with the same {covariatesAnd}{mediators}. Whoever would be carried beyond the values seen is left as they are."
            : roles.UnexposedMediator.Count > 0
                ? $"Every unexposed person has the declared value of {mediators}, and {(isAdjusted ? "whatever their covariates, " : "")}some of the exposed have it too."
            : $"Both levels of {exposure} are possible {(isAdjusted ? "whatever the covariates" : "for everyone")}, and the values of {mediators} seen in one arm are possible in the other{(roles.Intermediates.Count > 0 ? $", with any value of {intermediates}" : "")}."
        );
        if (result.Plan.Setting("paths").Count > 0)
            yield return (
                "Order",
                $"The mediators act in the order {string.Join(", ", result.Mediators)}. Only the paths need this, and that nothing unmeasured drives two of them."
            );
        if (roles.By is { } by)
            yield return (
                "Subgroups",
                $"The exposure does not affect {by}, and all the above holds within each of its levels."
            );
        if (roles.PhaseTwo is not null)
            yield return (
                "Known sampling",
                "Everyone could have been sampled into phase two, and the sampling probabilities are right."
            );
        if (result.Protocol.Cohort.HasCensoring)
            yield return (
                "Uninformative censoring",
                $"Given {covariatesAnd}{exposure}, whether {outcome} is known{(roles.Entry is null ? "" : ", and when a person entered,")} depends neither on it nor on {mediators}."
            );
        if (result.Analysis.Imputations > 0 || roles.SamplingModel)
            yield return (
                "Missing at random",
                "Whether a value is missing depends only on what was recorded of that person."
            );
    }
}
