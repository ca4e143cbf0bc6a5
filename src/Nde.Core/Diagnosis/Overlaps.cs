using System.Numerics.Tensors;
using Nde.Nuisance;
using Nde.Support;

namespace Nde.Diagnosis;

/// <summary>Measures how far each arm has counterparts in the other, and warns the terms that need them.</summary>
internal static class Overlaps
{
    // A row is unmatched where the other arm is this many times rarer than in the sample as a whole.
    private const double UnmatchedOdds = 50;
    private const double LeastSharedArea = 0.15;

    // What is left by a shift of one and a half standard deviations.
    private const double LeastAreaOfShift = 0.45;

    // Bayes' rule turns a probability of exposure into the ratio of the two arms' densities.
    public static Overlap Of(FittedSample inputs, double[] probability, double[] weights, Features features)
    {
        var rows = Rows.Where(weights.Length, row => weights[row] > 0);
        if (inputs.Sample.HasContinuousExposure)
            return OfShift(probability.At(rows), weights.At(rows));
        int[][] arms = [rows.Keep(row => inputs.Sample.Arm[row] == 0), rows.Keep(row => inputs.Sample.Arm[row] == 1)];
        var totals = Array.ConvertAll(arms, arm => arm.Sum(row => weights[row]));
        double Density(int arm, int row) => (arm == 1 ? probability[row] : 1 - probability[row]) / totals[arm];

        double Unmatched(int arm)
        {
            double Share(Func<int, bool> isUnmatched) =>
                arms[arm].Keep(isUnmatched).Sum(row => weights[row]) / totals[arm];

            // A simple learner can miss a gap that a column's range shows plainly.
            double BeyondTheOthers(Variable column)
            {
                var (values, seen) = (column.Raw, column.Raw.At(arms[1 - arm]));
                var (least, greatest) = (TensorPrimitives.Min<double>(seen), TensorPrimitives.Max<double>(seen));
                return Share(row => values[row] < least | values[row] > greatest);
            }
            return features
                .Columns.Select(BeyondTheOthers)
                .Append(Share(row => Density(arm, row) > UnmatchedOdds * Density(1 - arm, row)))
                .Max();
        }
        return new()
        {
            SharedArea = Math.Min(1, rows.Sum(row => weights[row] * Math.Min(Density(1, row), Density(0, row)))),
            Unmatched = Unmatched(0),
            UnmatchedExposed = Unmatched(1),
            Least = rows.Min(row => probability[row]),
            Greatest = rows.Max(row => probability[row]),
            Clipped = rows.Average(row =>
                probability[row] < inputs.Trim || probability[row] > 1 - inputs.Trim ? 1.0 : 0
            ),
        };
    }

    /// <summary>
    /// Every term averages over the whole cohort's covariates, so those must overlap both ways. Of the mediators, the
    /// headline needs only that the unexposed arm's values occur among the exposed.
    /// </summary>
    public static IEnumerable<Notice> Warnings(Sample sample, Estimands.Question question, Diagnostics diagnostics)
    {
        var leavesThoseTermsOut = !question.IsNatural;
        var (covariates, mediators) = (diagnostics.ExposureOverlap, diagnostics.MediatorOverlap);
        var names = string.Join(", ", sample.Mediators.Columns.Select(column => column.Name));
        if (sample.HasContinuousExposure)
        {
            if (Math.Min(covariates.SharedArea, mediators.SharedArea) is < LeastAreaOfShift and var area)
                yield return Notice.Of(
                    "poor-overlap",
                    $"Among people with the same covariates and mediators, the exposure varies too little for this shift: the shifted values share {100 * area:F0}% of their area with those seen. The effects are then extrapolation by the outcome model, and their intervals do not show that. Choose a smaller `shift-exposure`."
                );
        }
        else if (
            covariates
            is { SharedArea: < LeastSharedArea }
                or { LeavesUnexposedUnmatched: true }
                or { LeavesExposedUnmatched: true }
        )
            yield return Notice.Of(
                "poor-overlap",
                $"The covariates almost decide the exposure, so positivity fails: their distributions share {100 * covariates.SharedArea:F0}% of their area, and {100 * covariates.Unmatched:F0}% of the unexposed and {100 * covariates.UnmatchedExposed:F0}% of the exposed have almost no counterparts in the other arm. Every effect is then extrapolation by the outcome model, and its interval does not show that. Restrict the analysis to rows that could have had either exposure, or check whether a covariate is a proxy for it."
            );
        else if (mediators.LeavesUnexposedUnmatched && sample.Source.UnexposedMediators.Count == 0)
            yield return Notice.Of(
                "poor-overlap",
                $"The mediators ({names}) barely overlap between the arms: their distributions share {100 * mediators.SharedArea:F0}% of their area, and {100 * mediators.Unmatched:F0}% of the unexposed have almost no exposed counterparts. The direct effect is then extrapolation by the outcome model, and its interval does not show that. Choose a mediator, or a subgroup, in which both arms have the same values."
            );
        else if (mediators.LeavesExposedUnmatched && !leavesThoseTermsOut)
            yield return Notice.Of(
                "one-sided-overlap",
                $"{100 * mediators.UnmatchedExposed:F0}% of the exposed have values of the mediators ({names}) that almost none of the unexposed have. The terms that give the unexposed those values, such as nde_exposed, nie_unexposed, mean_01 and the direct effect among the exposed, are then extrapolation: do not report them. nde, nie and total do not need that overlap."
            );
    }

    // The probability is that of the shifted cohort against the one seen, so its odds are the ratio of their densities.
    private static Overlap OfShift(double[] probability, double[] weights)
    {
        double Mean(Func<double, double> ofRatio) =>
            Standardised
                .Describe(Array.ConvertAll(probability, chance => ofRatio(chance / (1 - chance))), weights)
                .Mean;
        return new()
        {
            SharedArea = Mean(ratio => Math.Min(1, ratio)),
            Unmatched = Mean(ratio => ratio < 1 / UnmatchedOdds ? 1 : 0),
            UnmatchedExposed = Math.Min(1, Mean(ratio => ratio > UnmatchedOdds ? ratio : 0)),
            Least = probability.Min(),
            Greatest = probability.Max(),
        };
    }
}
