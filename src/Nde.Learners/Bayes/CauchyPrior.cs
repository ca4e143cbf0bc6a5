using Nde.Support;

namespace Nde.Learners;

/// <summary>Independent Cauchy priors on the coefficients of a design.</summary>
/// <param name="Centres">Zero, but for the intercept of a continuous target, which is centred on its mean.</param>
/// <param name="Scales">In the design's units.</param>
internal sealed record CauchyPrior(double[] Centres, double[] Scales)
{
    private const double InterceptScale = 10;

    public static CauchyPrior Of(LearningTask task, Regression problem, double slopeScale)
    {
        var (centres, scales) = (new double[problem.Width], new double[problem.Width]);
        var equal = Rows.Filled(task.Features.RowCount, 1);
        var unit = 1.0;
        if (task.Kind == TargetKind.Continuous)
            (centres[0], unit) = (problem.TargetMoments().Mean, TwoDeviations(task.Target.Raw(), equal));

        scales[0] = InterceptScale * unit;
        for (var j = 1; j < scales.Length; j++)
        {
            var (column, _, perRange) = problem.Design.Mains[j - 1];
            var values = task.Features.Column(column);
            scales[j] =
                slopeScale * unit / (values.TwoValues() is not null ? 1 : TwoDeviations(values, equal, perRange));
        }
        return new(centres, scales);
    }

    private static double TwoDeviations(double[] values, double[] equal, double scale = 1) =>
        2 * Math.Sqrt(Moments.Of(values, equal, scale).Variance * values.Length / Math.Max(values.Length - 1, 1));
}
