using System.Numerics.Tensors;
using Nde.Estimands;
using Nde.Learning;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>What happened in one fit of one fold.</summary>
internal sealed record FitRecord(Fit Fit, FitSummary Summary);

/// <summary>The fits that learn from one fold's training rows. Each is made when it is first asked for.</summary>
/// <param name="context">The sample and the settings.</param>
/// <param name="fold">Its number, which feeds the seeds.</param>
/// <param name="training">The rows to learn from.</param>
/// <param name="censoring">C/G, if an earlier analysis of these rows has found it.</param>
internal sealed class FoldFits(FitContext context, int fold, int[] training, double[]? censoring)
{
    private readonly Dictionary<Fit, Regression?> _models = [];
    private readonly Dictionary<Needs, int[]> _usable = [];
    private readonly List<FitRecord> _log = [];

    // Fits that follow each other often share their rows, and gathering the columns is much of a GLM's cost.
    private Frame? _lastTrained;

    public IReadOnlyList<FitRecord> Log => _log;

    /// <summary>C/G of every row of the sample.</summary>
    public double[] Censoring => censoring ??= context.Censoring(this);

    public Sample Sample => context.Sample;

    private double Trim => context.Settings.Clip;

    public IRows On(int[] rows) => new Frame(this, rows);

    /// <summary>The training rows that have what is needed.</summary>
    public int[] Usable(Needs needs)
    {
        if (_usable.TryGetValue(needs, out var known))
            return known;
        var weight = DesignWeight(needs);
        return _usable[needs] = training.Keep(row => weight(row) > 0);
    }

    /// <summary>The weight by which the rows that have what is needed stand for the cohort.</summary>
    public Func<int, double> DesignWeight(Needs needs)
    {
        var (survey, sampling) = (Sample.Weights, Sample.SamplingWeights);
        if (needs == Needs.None)
            return row => survey[row];
        var known = Censoring;
        return needs.HasFlag(Needs.Mediators)
            ? row => survey[row] * known[row] * sampling[row]
            : row => survey[row] * known[row];
    }

    private Regression? Model(Fit fit) => _models.TryGetValue(fit, out var made) ? made : _models[fit] = Train(fit);

    private Regression? Train(Fit fit)
    {
        var (settings, needs) = (context.Settings, fit.TrainingNeeds);
        settings.Cancellation.ThrowIfCancellationRequested();
        var rows = Usable(needs);
        var weights = rows.Map(DesignWeight(needs));
        if (fit.Weight != Node.One)
        {
            var among = fit.Weight.Evaluate(On(rows));
            TensorPrimitives.Multiply<double>(weights, among, weights);
            var kept = Rows.Where(rows.Length, i => among[i] > 0);
            (rows, weights) = (rows.At(kept), weights.At(kept));
        }
        if (rows.Length == 0)
            return fit.IsProjection
                ? null
                : throw new InputException(
                    $"One fold holds all the usable rows of an arm or a group, which leaves the fit {fit} nothing to learn from. Spread each over several folds and clusters, or use `folds` 1."
                );

        var frame = _lastTrained = _lastTrained?.Holds(rows) == true ? _lastTrained : new(this, rows);
        var kind = fit.Kind ?? (Sample.HasBinaryOutcome ? TargetKind.Probability : TargetKind.Continuous);
        var task = new LearningTask(
            frame.Inputs(fit.AsSeen),
            Checked(fit, kind, fit.Target.Evaluate(frame)),
            kind,
            weights
        )
            .WithClusters(Frozen.Own(Sample.Clusters.Length == 0 ? [] : Sample.Clusters.At(rows)))
            .WithSeed(SeededRandom.Derive(SeededRandom.Derive(context.Seed, fold), fit.SeedPath.Raw()))
            .WithCancellation(settings.Cancellation);
        var model = new Regression(context.Learners.For(fit.Role), task, settings.IsPlain);
        _log.Add(new(fit, model.Summary));
        return model;
    }

    private static double[] Checked(Fit fit, TargetKind kind, double[] target)
    {
        var (least, greatest) = (TensorPrimitives.Min<double>(target), TensorPrimitives.Max<double>(target));
        return (kind == TargetKind.Probability ? least >= 0 && greatest <= 1 : double.IsFinite(greatest - least))
            ? target
            : throw InputException.Of(
                $"The target of the fit {fit} runs from {least} to {greatest}. It must be finite, and for a probability or a risk it must lie from 0 to 1."
            );
    }

    private sealed class Frame(FoldFits fits, int[] rows) : IRows
    {
        public Sample Sample => fits.Sample;
        public int Count => rows.Length;
        public double Trim => fits.Trim;

        private Features Covariates => field ??= Sample.Covariates.At(rows);
        private Features Mediators => field ??= Sample.Mediators.At(rows);

        public bool Holds(int[] others) => rows.AsSpan().SequenceEqual(others);

        public double[] Take(double[] values) => values.At(rows);

        public Features Inputs(Prediction prediction) => prediction.Inputs(this, Covariates, () => Mediators);

        public double[] Predict(Prediction prediction) =>
            fits.Model(prediction.Fit)?.Predict(Inputs(prediction)) ?? prediction.Fit.Fallback!.Evaluate(this);
    }
}
