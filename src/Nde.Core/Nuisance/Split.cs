using Nde.Estimands;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>One split's held-out predictions, by what they predict. Those that need the mediators are 0 outside phase two.</summary>
internal sealed record Split(IReadOnlyList<(HeldOut Key, IReadOnlyList<double> Values)> Predictions)
{
    /// <summary>Null for predictions made elsewhere.</summary>
    public Folds? Folds { get; init; }

    /// <summary>C/G of each row, from its own fold's fits. Null for predictions made elsewhere.</summary>
    public IReadOnlyList<double>? Censoring { get; init; }

    /// <summary>By fold, the C/G that its fits gave their training rows.</summary>
    public IReadOnlyList<double[]> TrainingCensoring { get; init; } = [];

    public IReadOnlyList<FitRecord> Log { get; init; } = Frozen.Empty<FitRecord>();

    /// <summary>Empty unless the check for an interaction can be made.</summary>
    public IReadOnlyList<RowRange> EffectRanges { get; init; } = [];

    /// <summary>Null unless hazards are used.</summary>
    public HeldOutHazards? Hazards { get; init; }

    public bool OutcomeLackedInteractions =>
        Log.Any(record => record.Fit.Name == Fit.Outcome.Name && record.Summary.LackedInteractions);

    public IReadOnlyList<double> this[HeldOut key] =>
        Find(key)
        ?? throw new InputException(
            $"These fits lack a prediction by {key.Fits.First()} that the settings call for. Give the same settings to CrossFitting.Fit."
        );

    public IReadOnlyList<double>? Find(HeldOut key) => Predictions.FirstOrDefault(entry => entry.Key == key).Values;
}
