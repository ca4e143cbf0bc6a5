using Nde.Estimands;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>Cross-fits one split. Its folds run in parallel, and each writes to its own held-out rows.</summary>
internal sealed class SplitFitter(Protocol protocol, int repeat, Split? earlier, ProgressMeter meter)
{
    private readonly Sample _sample = protocol.Sample;
    private readonly Folds _folds = protocol.FoldsOf(repeat);
    private readonly FitContext _context = new(
        protocol.Sample,
        protocol.Learners,
        protocol.Settings,
        protocol.SeedOf(Protocol.Stage.Fits, repeat)
    );

    public Split Fit(Prediction[] wanted, bool withEffectRange)
    {
        var reused = earlier?.Folds == _folds ? earlier : null;
        var taken = Array.ConvertAll(wanted, key => key.InvolvesMediators ? null : reused?.Find(key));
        var made = Array.ConvertAll(taken, values => values is null ? new double[_sample.RowCount] : null);
        var needsMediators = Array.ConvertAll(wanted, key => key.Needs.HasFlag(Needs.Mediators));
        var censoring = new double[_sample.RowCount];
        var probe = withEffectRange ? new EffectProbe(_sample, _context.Seed) : null;

        (IReadOnlyList<FitRecord> Log, double[] Censoring, RowRange[] Ranges) FitFold(int fold)
        {
            var fits = new FoldFits(_context, fold, _folds.Training(fold), reused?.TrainingCensoring[fold]);
            var heldOut = _folds.HeldOut(fold);
            var sampled = heldOut.Positive(_sample.SamplingWeights);
            censoring.Scatter(heldOut, fits.Censoring.At(heldOut));

            var all = fits.On(heldOut);
            var measured = sampled.Length == heldOut.Length ? all : fits.On(sampled);
            for (var i = 0; i < wanted.Length; i++)
                made[i]
                    ?.Scatter(
                        needsMediators[i] ? sampled : heldOut,
                        (needsMediators[i] ? measured : all).Predict(wanted[i])
                    );
            var ranges = probe?.Ranges(fits, heldOut) ?? [];
            meter.Advance(ProgressMeter.StepsPerFold);
            return (fits.Log, fits.Censoring, ranges);
        }

        var folds = Workers.Map(_folds.Count, protocol.Settings.Threads, FitFold, protocol.Settings.Cancellation);
        var log = folds.SelectMany(fold => fold.Log).ToList();
        var takenLog = reused?.Log.Where(record =>
            !record.Fit.AsSeen.InvolvesMediators && !log.Exists(own => own.Fit == record.Fit)
        );
        var split = new Split(wanted.Select((key, i) => (key, taken[i] ?? Frozen.Own(made[i]!))).Freeze())
        {
            Folds = _folds,
            Censoring = Frozen.Own(censoring),
            TrainingCensoring = Array.ConvertAll(folds, fold => fold.Censoring),
            Log = (takenLog ?? []).Concat(log).Freeze(),
        };
        return probe is null || split.OutcomeLackedInteractions
            ? split
            : split with
            {
                EffectRanges = folds.SelectMany(fold => fold.Ranges).OrderBy(range => range.Row).Freeze(),
            };
    }
}
