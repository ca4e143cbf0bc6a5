using Nde.Support;

namespace Nde.Studies;

/// <summary>
/// The data and the analysis of a replicate have separate streams, so that options cannot change the data.
/// </summary>
/// <param name="CellSeed">The study's seed, mixed with whatever defines the cell.</param>
/// <param name="Number">The replicate's number within the cell, from 0.</param>
internal readonly record struct ReplicateSeed(long CellSeed, int Number)
{
    public Random ForData() => new SeededRandom(SeededRandom.Derive(CellSeed, Number, 0));

    /// <summary>Replicates run side by side, so each keeps to one thread and leaves progress to the study.</summary>
    public AnalysisSettings ForAnalysis(AnalysisSettings settings) =>
        settings
            .WithSeed(SeededRandom.Derive(CellSeed, Number, 1))
            .WithThreads(1)
            .WithProgress(AnalysisSettings.Default.Progress);
}
