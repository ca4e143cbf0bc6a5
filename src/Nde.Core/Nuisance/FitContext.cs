using Nde.Support;

namespace Nde.Nuisance;

/// <summary>What the fits of one split have in common.</summary>
internal sealed record FitContext(
    Sample Sample,
    NuisanceLearners Learners,
    AnalysisSettings Settings,
    long Seed,
    ProgressMeter Meter
)
{
    public Trainer Trainer(int fold) => new(Sample, Learners, SeededRandom.Derive(Seed, fold), Settings);

    /// <summary>Runs the folds in parallel, each writing to its own held-out rows, and returns what their fits reported.</summary>
    public IReadOnlyList<FitRecord> ForEachFold(Folds folds, int steps, Action<int, Trainer> fit)
    {
        IReadOnlyList<FitRecord> FitFold(int fold)
        {
            var trainer = Trainer(fold);
            fit(fold, trainer);
            Meter.Advance(steps);
            return trainer.Log;
        }
        return [.. Workers.Map(folds.Count, Settings.Threads, FitFold, Settings.Cancellation).SelectMany(log => log)];
    }
}
