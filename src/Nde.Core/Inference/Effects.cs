using Nde.Inference;
using Nde.Support;

namespace Nde;

/// <summary>Turns means into every term on every scale that applies.</summary>
public static class Effects
{
    /// <summary>With 95% intervals.</summary>
    public static IReadOnlyList<Effect> Of(Means means) => Of(means, AnalysisSettings.Default.Level);

    /// <summary>With intervals at the given level.</summary>
    public static IReadOnlyList<Effect> Of(Means means, double level)
    {
        ArgumentNullException.ThrowIfNull(means);
        return Tabulate(new RepeatedMeans([means]), Gaussian.CheckLevel(level)).Freeze();
    }

    internal static IEnumerable<Effect> Tabulate(RepeatedMeans means, double level)
    {
        foreach (var contrast in Contrast.AllOf(means.Median))
        {
            var reading = contrast.Read?.Invoke(means.Median, level) ?? Reading.Wald(contrast.Of(means.Median), level);
            Effect On(Scale scale, Reading shown) =>
                new(means.Median.Estimator, contrast.Term, scale, shown, level)
                {
                    MediatorValue = contrast.MediatorValue,
                };

            var isRatio = contrast is { Scale: Scale.Ratio, Term: not Term.ProportionMediated };
            yield return On(contrast.Scale, isRatio ? reading.AsRatio() : reading);
            if (isRatio)
                yield return On(Scale.Efficacy, reading.AsRatio().AsEfficacy());
        }
    }
}
