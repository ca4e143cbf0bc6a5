using Nde.Estimands;
using Nde.Support;

namespace Nde.Estimators;

/// <summary>What follows from the means once each has been solved on its own.</summary>
internal static class FurtherMeans
{
    private const double RelativeStep = 1e-3;

    public static IReadOnlyList<(string Name, Estimate Estimate)> Completed(
        List<(string Name, Estimate Estimate)> solved,
        IReadOnlyList<Estimand> estimands,
        NuisanceFits fits
    )
    {
        var means = new OrderedDictionary<string, Estimate>(
            solved.Select(entry => KeyValuePair.Create(entry.Name, entry.Estimate))
        );
        var declared = estimands.SelectMany(estimand => estimand.Contrasts).SelectMany(term => term.Means).ToList();
        if (fits.Splits.Count > 0 && declared.Exists(chain => chain.Group is not null))
        {
            var rows = fits.Fitted(0);
            foreach (
                var groups in Estimand
                    .ChainsOf(estimands)
                    .Where(chain => chain.Group is not null)
                    .GroupBy(chain => chain.Group!.Value.Whole)
            )
                Reconcile(
                    means,
                    groups.Key,
                    [.. groups.Select(chain => (chain.Name, rows.Sample.Average(chain.Population.Evaluate(rows))))]
                );
        }
        foreach (var chain in declared.Where(chain => chain.Function is not null).DistinctBy(chain => chain.Name))
            means[chain.Name] = Derived([.. chain.Parts.Select(part => means[part.Name])], chain.Function!);
        return means.Select(entry => (entry.Key, entry.Value)).Freeze();
    }

    // Targeting, capping and medians treat each subgroup apart, which leaves their average a little off the whole's mean.
    private static void Reconcile(
        OrderedDictionary<string, Estimate> means,
        string whole,
        (string Name, double Size)[] groups
    )
    {
        double Average(Func<Estimate, double> value) =>
            groups.Sum(group => group.Size * value(means[group.Name])) / groups.Sum(group => group.Size);
        // A risk moves on the logit scale, so that one of 0 stays there.
        static double Room(Estimate mean) => mean.IsRisk ? Math.Max(0, mean.Value * (1 - mean.Value)) : 1;
        var step = (means[whole].Value - Average(mean => mean.Value)) / Average(Room);
        foreach (var (name, _) in double.IsFinite(step) && (!means[whole].IsRisk || Math.Abs(step) < 1) ? groups : [])
            means[name] = (means[name] + step * Room(means[name])) with { IsRisk = means[name].IsRisk };
    }

    private static Estimate Derived(Estimate[] parts, Func<IReadOnlyList<double>, double> function)
    {
        var steps = Array.ConvertAll(parts, part => RelativeStep * (part.StandardError > 0 ? part.StandardError : 1));
        double[] Slopes(double[] values)
        {
            double Moved(int j, int side) =>
                function(Rows.Map(values.Length, k => values[k] + (k == j ? side * steps[j] : 0)));
            return Rows.Map(values.Length, j => (Moved(j, 1) - Moved(j, -1)) / (2 * steps[j]));
        }
        // The mean that it leans on most comes first, since a risk's interval is limited by the evidence for that one.
        var leaning = Slopes(Array.ConvertAll(parts, part => part.Value));
        int[] order = [.. Rows.All(parts.Length).OrderByDescending(j => Math.Abs(leaning[j] * steps[j]))];
        return Estimate.Apply(parts.At(order), reordered =>
        {
            var values = new double[parts.Length];
            values.Scatter(order, reordered);
            return (function(values), Slopes(values).At(order));
        }) with { IsRisk = parts[0].IsRisk };
    }
}
