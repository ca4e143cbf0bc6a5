using Nde.Estimands;
using Nde.Inference;
using Nde.Nuisance;
using Nde.Support;

namespace Nde.Sensitivities;

/// <summary>Runs each sensitivity analysis that applies, on the first estimator that gives what it needs.</summary>
internal static class SensitivityAnalysis
{
    public static Sensitivity Of(Estimation estimation, Diagnostics diagnostics)
    {
        var inputs = estimation.FirstSplit;
        var direct = estimation.Effects.Where(effect => effect.Term == Term.Direct).ToList();
        var ratio = direct
            .Where(effect => effect.Scale == Scale.Ratio)
            .Take(1)
            .Where(effect => effect.Lower > 0 && effect.Upper > effect.Lower)
            .Select(effect => new RatioSensitivity(effect.Estimate, effect.Lower, effect.Upper, effect.Level))
            .Freeze();
        return new()
        {
            Ratio = ratio,
            TotalEffectTest = (
                estimation.Protocol.Settings.TotalEffect is { } total ? ratio.Select(each => each.Against(total)) : []
            ).Freeze(),
            OmittedVariable = direct
                .Take(1)
                .Where(effect => effect.IsDefined)
                .Select(effect => OmittedVariable(inputs, effect))
                .Freeze(),
            Interaction = (diagnostics.MediatorOverlap.LeavesExposedUnmatched ? [] : Interaction(estimation)).Freeze(),
        };
    }

    private static OmittedVariableBound OmittedVariable(EquationInputs inputs, Effect difference)
    {
        var (sample, rows) = (inputs.Sample, inputs.Sample.CompleteRows);
        var weights = Array.ConvertAll(rows, row => sample.Weights[row] * inputs.Inclusion[row]);
        double MeanSquare(Func<int, double> value) =>
            Standardised.Describe(Array.ConvertAll(rows, row => Math.Pow(value(row), 2)), weights).Mean;
        return new(
            difference,
            MeanSquare(row => sample.Outcome[row] - inputs.Fits.ObservedFit(sample, row)),
            MeanSquare(inputs.DirectEffectWeight)
        );
    }

    private static IEnumerable<InteractionCheck> Interaction(Estimation estimation)
    {
        var inputs = estimation.FirstSplit;
        if (inputs.Fits.EffectRange is not { } range || estimation.WithFourMeans is not { } means)
            yield break;
        var (median, level) = (means.Median, estimation.Protocol.Settings.Level);
        var difference = Reading.Wald(median.Mean11 - median.Mean01 - (median.Mean10 - median.Mean00), level);
        if (!(difference.Error > 0) || double.IsNaN(difference.PValue))
            yield break;
        var direct = median.Mean10.Value - median.Mean00.Value;
        var hasRatios = inputs.Sample.Events.Min() > 0;
        yield return new()
        {
            Difference = difference.Value,
            StandardError = difference.Error,
            PValue = difference.PValue,
            RatioPValue = hasRatios
                ? Reading
                    .Wald((median.Mean11 / median.Mean01).Log() - (median.Mean10 / median.Mean00).Log(), level)
                    .PValue
                : double.NaN,
            LowerBound = direct + Slack(inputs, range, range.Least),
            UpperBound = direct + Slack(inputs, range, range.Greatest),
        };
    }

    // E[g·(extreme − E[Δ | W, A=0])]: only the exposed have mediators under no exposure that nobody saw.
    private static double Slack(EquationInputs inputs, EffectRange range, IReadOnlyList<double> extreme)
    {
        var (sample, fits, rows) = (inputs.Sample, inputs.Fits, range.Probed.Raw());
        var gaps = Array.ConvertAll(rows, row =>
            extreme[row] - (fits.Exposed.OutcomeRegression[row] - fits.Unexposed.OutcomeRegression[row])
        );
        var likeExposed = Array.ConvertAll(rows, row =>
            sample.Weights[row] * inputs.Inclusion[row] * inputs.Propensity(1, row) / inputs.Propensity(0, row)
        );
        return sample.Average(Array.ConvertAll(sample.Arm, arm => (double)arm))
            * Standardised.Describe(gaps, likeExposed).Mean;
    }
}
