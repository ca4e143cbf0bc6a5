using Nde.Estimands;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>Cross-fits one split. Its folds run in parallel, and each writes to its own held-out rows.</summary>
internal sealed class SplitFitter(Protocol protocol, int repeat, Split? earlier, ProgressMeter meter)
{
    private readonly Sample _sample = protocol.Sample;
    private readonly Folds _folds = protocol.FoldsOf(repeat);
    private readonly FitContext _context = protocol.Context(repeat);

    /// <summary>One split for each of the protocol's horizons, the longest first.</summary>
    /// <param name="wanted">What to predict.</param>
    /// <param name="firstSteps">The fits of the outcome whose residuals the chains use.</param>
    /// <param name="withEffectRange">Whether to probe for an interaction.</param>
    public Split[] Fit(HeldOut[] wanted, IEnumerable<Fit> firstSteps, bool withEffectRange)
    {
        Sample[] samples = [_sample, .. protocol.EarlierHorizons.Select(_sample.At)];
        var reused = earlier?.Folds == _folds && samples.Length == 1 && !_sample.UsesHazards ? earlier : null;
        var taken = Array.ConvertAll(wanted, key => reused is null || key.InvolvesMediators ? null : reused.Find(key));
        var made = samples
            .Select(
                (_, at) =>
                    wanted
                        .Select(
                            (key, i) =>
                                taken[i] is null && (at == 0 || key.InvolvesOutcome)
                                    ? new double[_sample.RowCount]
                                    : null
                        )
                        .ToArray()
            )
            .ToArray();
        var needsMediators = Array.ConvertAll(wanted, key => key.Needs.HasFlag(Needs.Mediators));
        var censoring = new double[_sample.RowCount];
        var probe = withEffectRange ? new EffectProbe(_sample, _context.Seed) : null;
        var hazards = _sample.UsesHazards ? new HeldOutHazards(_context, firstSteps) : null;
        var stepsPerFit =
            ProgressMeter.StepsPerFold / Math.Max(1.0, wanted.SelectMany(key => key.Fits).Distinct().Count());

        (IReadOnlyList<FitRecord> Log, double[] Censoring, RowRange[] Ranges) FitFold(int fold)
        {
            // On a million rows a fold takes half a minute, so each of its fits moves the bar. The last step is the fold's end.
            var stepsLeft = (double)ProgressMeter.StepsPerFold;
            var fits = new FoldFits(_context, fold, _folds.Training(fold), reused?.TrainingCensoring[fold])
            {
                AfterFit = () =>
                {
                    if (stepsLeft < 1.5 * stepsPerFit)
                        return;
                    stepsLeft -= stepsPerFit;
                    meter.Advance(stepsPerFit);
                },
            };
            var heldOut = _folds.HeldOut(fold);
            var sampled = heldOut.Positive(_sample.SamplingWeights);
            censoring.Scatter(heldOut, fits.Censoring.At(heldOut));

            var all = fits.On(heldOut);
            var measured = sampled.Length == heldOut.Length ? all : fits.On(sampled);
            void Predict(double[]?[] into)
            {
                for (var i = 0; i < wanted.Length; i++)
                    into[i]
                        ?.Scatter(
                            needsMediators[i] ? sampled : heldOut,
                            (needsMediators[i] ? measured : all).Predict(wanted[i])
                        );
            }
            Predict(made[0]);
            hazards?.Fill(fits.Hazards, all, measured);
            var ranges = probe?.Ranges(fits, heldOut) ?? [];
            FitRecord[] log = [.. fits.Log];
            for (var at = 1; at < samples.Length; at++)
            {
                fits.MoveTo(samples[at]);
                Predict(made[at]);
            }
            meter.Advance(stepsLeft);
            return (log, fits.Censoring, ranges);
        }

        var folds = Workers.Map(_folds.Count, protocol.Settings.Threads, FitFold, protocol.Settings.Cancellation);
        var log = folds.SelectMany(fold => fold.Log).ToList();
        var takenLog = reused?.Log.Where(record =>
            !record.Fit.AsSeen.InvolvesMediators && !log.Exists(own => own.Fit == record.Fit)
        );
        var splits = Array.ConvertAll(made, values => new Split(
            wanted.Select((key, i) => (key, taken[i] ?? Frozen.Own(values[i] ?? made[0][i]!))).Freeze()
        )
        {
            Folds = _folds,
            Censoring = Frozen.Own(censoring),
            TrainingCensoring = Array.ConvertAll(folds, fold => fold.Censoring),
            Log = (takenLog ?? []).Concat(log).Freeze(),
            Hazards = hazards,
        });
        if (probe is not null && !splits[0].OutcomeLackedInteractions)
            splits[0] = splits[0] with
            {
                EffectRanges = folds.SelectMany(fold => fold.Ranges).OrderBy(range => range.Row).Freeze(),
            };
        return splits;
    }
}
