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
    private readonly Dictionary<int, int[]> _usable = [];
    private readonly List<FitRecord> _log = [];

    // Fits that follow each other often share their rows, and gathering the columns is much of a GLM's cost.
    private Frame? _lastTrained;
    private double[]? _knownWeights;
    private double[]? _measuredWeights;

    public IReadOnlyList<FitRecord> Log => _log;

    /// <summary>C/G of every row of the sample.</summary>
    public double[] Censoring => censoring ??= context.Censoring(this);

    public Sample Sample => context.Sample;

    private double Trim => context.Settings.Clip;

    public IRows On(int[] rows) => new Frame(this, rows);

    /// <summary>The training rows that have what is needed, in one arm or in both.</summary>
    public int[] Usable(Needs needs, int? arm)
    {
        var key = 3 * (needs.HasFlag(Needs.Mediators) ? 2 : (int)needs) + (arm ?? 2);
        if (_usable.TryGetValue(key, out var known))
            return known;
        var (weights, arms) = (DesignWeights(needs), Sample.Arm);
        return _usable[key] = arm is { } only
            ? Usable(needs, null).Keep(row => arms[row] == only)
            : training.Positive(weights);
    }

    /// <summary>By row of the sample, the weights by which those that have what is needed stand for the cohort.</summary>
    public double[] DesignWeights(Needs needs) =>
        needs.HasFlag(Needs.Mediators)
            ? _measuredWeights ??= Product(DesignWeights(Needs.Outcome), Sample.SamplingWeights)
        : needs == Needs.None || !Sample.HasCensoring ? Sample.Weights
        : _knownWeights ??= Product(Sample.Weights, Censoring);

    private static double[] Product(double[] left, double[] right)
    {
        var product = GC.AllocateUninitializedArray<double>(left.Length);
        TensorPrimitives.Multiply<double>(left, right, product);
        return product;
    }

    private Regression? Model(Fit fit) => _models.TryGetValue(fit, out var made) ? made : _models[fit] = Train(fit);

    private Regression? Train(Fit fit)
    {
        var (settings, needs) = (context.Settings, fit.TrainingNeeds);
        settings.Cancellation.ThrowIfCancellationRequested();
        var rows = Usable(needs, fit.Weight.Arm);
        var weights = DesignWeights(needs).At(rows);
        if (fit.Weight != Node.One && fit.Weight is not Indicator { Arm: not null })
        {
            weights = Product(weights, fit.Weight.Evaluate(On(rows)));
            var kept = Rows.All(rows.Length).Positive(weights);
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
        var (least, greatest) = kind == TargetKind.Probability ? (0, 1) : (double.MinValue, double.MaxValue);
        foreach (var value in target)
        {
            if (!(value >= least & value <= greatest))
                throw InputException.Of(
                    $"A target of the fit {fit} is {value}. It must be finite, and for a probability or a risk it must lie from 0 to 1."
                );
        }
        return target;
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
