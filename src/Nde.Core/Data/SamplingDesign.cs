using Nde.Support;

namespace Nde.Data;

/// <summary>Turns any description of phase two into one inverse probability per row.</summary>
internal static class SamplingDesign
{
    private const double LargestWeight = 1e9;

    /// <summary>R/p, and 0 where the outcome is not known.</summary>
    public static double[] InverseProbabilities(Observations source, bool[] known)
    {
        if (source.PhaseTwo is not { } design)
            return Rows.Map(known.Length, row => known[row] ? 1 : 0);

        var sampled = ColumnChecks.Indicator(source, design.Sampled);
        for (var row = 0; row < sampled.Length; row++)
            sampled[row] &= known[row];
        SampleChecks.RequireRowsInEachArm(source, row => sampled[row]);

        var weightOf =
            design.Probability is { } probability ? FromProbabilities(source, probability, sampled, known)
            : design.Weight is { } weight ? FromWeights(source, weight, sampled, known)
            : FromStrata(WithStrata(source, design, known), sampled, known);
        return Rows.Map(sampled.Length, row => sampled[row] ? weightOf(row) : 0);
    }

    /// <summary>The design with its strata, which by default are exposure × outcome.</summary>
    public static PhaseTwo WithStrata(Observations source, PhaseTwo design, bool[] known) =>
        design.Strata is null ? ExposureByOutcome(source, design, known) : design;

    /// <summary>The planned weights, raised in the measured rows to stand for those whose mediators are missing by accident.</summary>
    /// <param name="source">The data.</param>
    /// <param name="planned">R/p under the design.</param>
    /// <param name="chances">Each row's chance of having its mediators. Null until that has been learned.</param>
    public static double[] AllowingForGaps(Observations source, double[] planned, double[]? chances)
    {
        var share =
            (double)Rows.Where(planned.Length, row => planned[row] > 0 && source.IsMeasured(row)).Length
            / planned.Count(weight => weight > 0);
        return Rows.Map(planned.Length, row => source.IsMeasured(row) ? planned[row] / (chances?[row] ?? share) : 0);
    }

    private static Func<int, double> FromProbabilities(
        Observations source,
        Variable column,
        bool[] sampled,
        bool[] known
    )
    {
        var values = column.Raw;
        ColumnChecks.Require(
            source,
            column,
            (_, p) => p is not > 1,
            "A probability cannot exceed 1. If the column holds weights, give it to `sampling-weight`."
        );
        RefuseIndicator(column, sampled, known, "`sampling-probability`");

        // Zeros throughout the unsampled rows only fill the cells; a zero among real probabilities bars a row from phase two.
        var zerosFillCells = !values.Where((_, row) => !sampled[row] && known[row]).Any(p => p > 0);
        ColumnChecks.Require(
            source,
            column,
            (row, p) =>
                p >= 1 / LargestWeight
                || (!sampled[row] && (!known[row] || double.IsNaN(p) || (p == 0 && zerosFillCells))),
            "Every row needs a sampling probability above 0. Correct it, remove the rows that could not have been sampled, or use `sampling-strata`."
        );
        return row => 1 / values[row];
    }

    private static Func<int, double> FromWeights(Observations source, Variable column, bool[] sampled, bool[] known)
    {
        var values = column.Raw;
        ColumnChecks.Require(
            source,
            column,
            (_, weight) => weight is not < 0,
            "A sampling weight cannot be negative. Correct it, or use `sampling-strata`."
        );
        ColumnChecks.Require(
            source,
            column,
            (row, weight) => !sampled[row] || weight is > 0 and <= LargestWeight,
            "Every phase-two row needs a positive, finite sampling weight. Correct it, or use `sampling-strata`."
        );
        ColumnChecks.Require(
            source,
            column,
            (row, weight) => !sampled[row] || weight >= 1,
            "A sampling weight is one over a probability, so it is at least 1. If the column holds probabilities, give it to `sampling-probability`."
        );
        RefuseIndicator(column, sampled, known, "`sampling-weight`");
        return row => values[row];
    }

    private static void RefuseIndicator(Variable column, bool[] sampled, bool[] known, string option)
    {
        var someLeftOut = known.Where((isKnown, row) => isKnown && !sampled[row]).Any();
        if (someLeftOut && column.Raw.Where((_, row) => sampled[row]).All(value => value == 1))
            throw new InputException(
                $"Column \"{column.Name}\" is 1 for every sampled row although others were not sampled, so it is a 0/1 indicator, which belongs in `phase-two`. Give {option} the design's real values, or use `sampling-strata`."
            );
    }

    private static Func<int, double> FromStrata(PhaseTwo design, bool[] sampled, bool[] known)
    {
        var strata = design.Strata!.Raw();
        var (size, taken) = (new double[design.StratumNames.Count], new double[design.StratumNames.Count]);
        for (var row = 0; row < strata.Length; row++)
        {
            size[strata[row]] += known[row] ? 1 : 0;
            taken[strata[row]] += sampled[row] ? 1 : 0;
        }
        for (var stratum = 0; stratum < size.Length; stratum++)
        {
            if (size[stratum] > 0 && taken[stratum] == 0)
                throw InputException.Of(
                    $"Nobody was sampled in the stratum {design.StratumNames[stratum]}: column \"{design.Sampled.Name}\" is 0 in all its {size[stratum]} rows of known outcome. Use coarser `sampling-strata`, or remove those rows."
                );
        }
        return row => size[strata[row]] / taken[strata[row]];
    }

    // The outcome as recorded, not as cut at a horizon: a later case was still sampled as a case.
    private static PhaseTwo ExposureByOutcome(Observations source, PhaseTwo design, bool[] known)
    {
        var (exposure, outcome) = (source.Exposure.Raw, source.Outcome.Raw);
        if (outcome.Where((_, row) => known[row]).Any(y => y is not (0 or 1)))
            throw new InputException(
                $"Column \"{source.Outcome.Name}\" is not binary, so how phase two was drawn cannot be assumed. Add `sampling-probability`, `sampling-weight` or `sampling-strata`."
            );
        int[] codes =
        [
            .. exposure.Select((arm, row) => (source.HasDose ? 0 : 2 * (int)arm) + (outcome[row] == 1 ? 1 : 0)),
        ];
        string[] names = source.HasDose
            ? ["of non-cases", "of cases"]
            : ["of unexposed non-cases", "of unexposed cases", "of exposed non-cases", "of exposed cases"];
        return PhaseTwo.ByStrata(design.Sampled, codes, names);
    }
}
