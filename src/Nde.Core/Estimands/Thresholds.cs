namespace Nde.Estimands;

/// <summary>The mean outcome if everyone were exposed and had a marker at least this high (van der Laan, Zhang and Gilbert 2023).</summary>
internal static class Thresholds
{
    private const int FewestRows = 10;

    public static Estimand At(Sample sample, IEnumerable<string> texts)
    {
        var column = new Marker(sample, 1, "threshold").Column;
        var seen = sample.MediatorsIn(1).Columns[0].Values;
        var values = texts.Select(text => Marker.Parse(column, "threshold", text)).Distinct().ToList();
        // So few rows could all fall in one fold, and leave the others' fits nothing to learn from.
        foreach (
            var value in values.Where(value => seen.Count(each => each >= value) < Math.Min(FewestRows, seen.Count))
        )
            throw InputException.Of(
                $"`threshold` {Marker.Label(column, value)}: only {seen.Count(each => each >= value)} exposed rows have \"{column.Name}\" that high. Choose at most {Marker.Label(column, seen.OrderDescending().Take(FewestRows).Last())}."
            );
        return Estimand
            .Of("`threshold`", values.SelectMany(value => Terms(value, Marker.Label(column, value))))
            .WithDescription("the mean outcome under exposure with the mediator at or above each threshold")
            .WithBands();
    }

    private static IEnumerable<Contrast> Terms(double value, string label)
    {
        var isHigh = Formula.Mediator(0).Map(marker => marker >= value ? 1 : 0);
        var qualifies = Formula.InArm(1) * isHigh;
        var outcome = Fit.OfMean($"outcome_from_{label}", Formula.Outcome, Predictors.Covariates).Among(qualifies);
        var high = Fit.OfProbability($"mediator_from_{label}", isHigh, Predictors.Covariates).Among(Formula.InArm(1));
        var mean = Chain.Of(
            $"mean_1 from {label}",
            outcome.Value,
            qualifies / (Fit.Propensity.Chance(1) * high.Chance(1))
        );
        return MarkerTerms
            .Of("threshold_mean", "threshold_vs_unexposed", $"exposed, mediator from {label}", mean)
            .Select(term => term.AtMediatorValue(label));
    }
}
