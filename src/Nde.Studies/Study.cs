using Nde.Support;

namespace Nde.Studies;

/// <summary>A simulation study of a design of your own.</summary>
public sealed record Study
{
    internal const int DefaultReplicates = 500;
    internal const int MostReplicates = 1_000_000;

    private readonly Func<Random, Sample> _design;
    private readonly Target _target;
    private readonly double _truth;

    private Study(Func<Random, Sample> design, Target target, double truth) =>
        (_design, _target, _truth) = (design, target, truth);

    private int Replicates { get; init; } = DefaultReplicates;
    private double? EfficiencyBound { get; init; }

    /// <summary>A study with 500 replicates.</summary>
    /// <param name="design">
    /// Draws one sample, using no other source of randomness. Several threads call it at once.
    /// </param>
    /// <param name="term">What is scored.</param>
    /// <param name="scale">The scale on which it is scored.</param>
    /// <param name="truth">The term's true value on that scale.</param>
    public static Study Of(Func<Random, Sample> design, Term term, Scale scale, double truth) =>
        Scoring(design, Target.Of(term, scale), truth);

    /// <summary>The same for a term by its name, such as one of an estimand of your own.</summary>
    public static Study OfNamed(Func<Random, Sample> design, string term, Scale scale, double truth) =>
        Scoring(design, new(term, scale), truth);

    /// <summary>How many samples to draw. More of them leave the first ones as they were.</summary>
    public Study WithReplicates(int count) => this with { Replicates = CheckReplicates(count) };

    /// <summary>
    /// The least n × variance that can be reached, for <see cref="Performance.NormalisedMeanSquaredError"/>.
    /// </summary>
    public Study WithEfficiencyBound(double bound) =>
        bound > 0 && double.IsFinite(bound)
            ? this with
            {
                EfficiencyBound = bound,
            }
            : throw InputException.Of($"The efficiency bound must be positive and finite, not {bound}.");

    /// <summary>Analyses every replicate, and scores each estimator of the settings.</summary>
    /// <param name="learners">How the fits are made.</param>
    /// <param name="settings">Its seed, threads, progress and cancellation apply to the study as a whole.</param>
    /// <exception cref="InputException">Every replicate failed.</exception>
    public IReadOnlyList<Performance> Run(NuisanceLearners learners, AnalysisSettings settings)
    {
        ArgumentNullException.ThrowIfNull(learners);
        ArgumentNullException.ThrowIfNull(settings);
        FurtherTerms.RequireOneValue(_target.Term, settings);

        var (sizes, done) = (new int[Replicates], 0);
        var attempts = Workers.Map(Replicates, settings.Threads, Replicate, settings.Cancellation);
        var rowCount = sizes.Where(size => size > 0).DefaultIfEmpty().Average();
        var yardstick = new Yardstick(_target, _truth, EfficiencyBound, rowCount, settings.Level);
        var results = settings
            .Estimators.Select((estimator, j) => new Performance(estimator, [.. attempts.Select(a => a[j])], yardstick))
            .Freeze();
        Performance.RequireAnEstimate(results);
        return results;

        Attempt[] Replicate(int number)
        {
            var seed = new ReplicateSeed(settings.Seed, number);
            var made = Attempt.On(() => [Draw()], [_target], learners, seed.ForAnalysis(settings));
            settings.Progress.Report((double)Interlocked.Increment(ref done) / Replicates);
            return made;

            Sample Draw()
            {
                var sample = _design(seed.ForData());
                sizes[number] = sample.RowCount;
                return sample;
            }
        }
    }

    private static Study Scoring(Func<Random, Sample> design, Target target, double truth)
    {
        ArgumentNullException.ThrowIfNull(design);
        return double.IsFinite(truth) && (truth > 0 || !target.IsRatio)
            ? new(design, target, truth)
            : throw InputException.Of($"The true value must be finite, and positive for a ratio, not {truth}.");
    }

    internal static int CheckReplicates(int count) =>
        count is >= 2 and <= MostReplicates
            ? count
            : throw InputException.Of($"--replicates must be between 2 and {MostReplicates}, not {count}.");
}
