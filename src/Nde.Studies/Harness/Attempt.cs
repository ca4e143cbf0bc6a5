namespace Nde.Studies;

/// <summary>What one estimator made of one target in one replicate.</summary>
internal readonly record struct Attempt(double Estimate, double Lower, double Upper, double PValue)
{
    /// <summary>Why there is no estimate, or null if there is one.</summary>
    public string? Failure { get; private init; }

    public static Attempt Failed(string reason) => new() { Failure = reason };

    /// <summary>Analyses a sample, or its imputed copies, once. The result runs through the estimators for each target in turn.</summary>
    public static Attempt[] On(
        Func<IReadOnlyList<Sample>> samples,
        IReadOnlyList<Target> targets,
        NuisanceLearners learners,
        AnalysisSettings settings
    )
    {
        try
        {
            var copies = samples();
            var effects = copies is [var sample]
                ? Analysis.Effects(sample, learners, settings)
                : Analysis.PoolEffects(copies, learners, settings);
            return
            [
                .. from target in targets from estimator in settings.Estimators select Of(effects, target, estimator),
            ];
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or OutOfMemoryException))
        {
            // One bad sample must not end hours of work. It is counted, and its reason is shown.
            var reason = failure is InputException ? failure.Message : $"{failure.GetType().Name}: {failure.Message}";
            return [.. Enumerable.Repeat(Failed(reason), targets.Count * settings.Estimators.Count)];
        }
    }

    private static Attempt OfBand(IEnumerable<Effect> points, Func<double, double> curve) =>
        (
            from point in points
            where !double.IsNaN(point.BandLower)
            let truth = curve(double.Parse(point.MediatorValue, System.Globalization.CultureInfo.InvariantCulture))
            orderby (point.Estimate - truth)
                / (point.Estimate - (point.Estimate > truth ? point.BandLower : point.BandUpper)) descending
            select new Attempt(point.Estimate - truth, point.BandLower - truth, point.BandUpper - truth, point.PValue)
        ).FirstOrDefault(Failed("The curve has no band."));

    private static Attempt Of(IReadOnlyList<Effect> effects, Target target, Estimator estimator) =>
        target.Curve is { } curve
            ? OfBand(effects.Where(effect => effect.Estimator == estimator && target.Matches(effect)), curve)
            : effects.FirstOrDefault(effect => effect.Estimator == estimator && target.Matches(effect)) switch
            {
                null => Failed(
                    $"{estimator.Name()} does not give {target.Label} as a {target.Scale.Name()} for these data."
                ),
                { IsDefined: false } => Failed(
                    "The estimate has no value, as when a ratio has a mean at or below zero."
                ),
                { Lower: double.NaN } or { Upper: double.NaN } => Failed("The estimate has no interval."),
                var effect => new(effect.Estimate, effect.Lower, effect.Upper, effect.PValue),
            };
}
