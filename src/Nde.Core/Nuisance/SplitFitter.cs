using Nde.Estimands;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>What a split is to predict.</summary>
/// <param name="Wanted">The held-out predictions.</param>
/// <param name="FirstSteps">The fits of the outcome whose residuals the chains use.</param>
/// <param name="WithEffectRange">Whether to probe for an interaction.</param>
internal sealed record SplitOrder(HeldOut[] Wanted, IEnumerable<Fit> FirstSteps, bool WithEffectRange);

/// <summary>Cross-fits one split. Its folds may run in parallel, since each writes to its own held-out rows.</summary>
internal sealed class SplitFitter
{
    private readonly Sample _sample;
    private readonly Folds _folds;
    private readonly FitContext _context;
    private readonly HeldOut[] _wanted;
    private readonly bool[] _needsMediators;
    private readonly double _stepsPerFit;
    private readonly Split? _reused;
    private readonly EffectProbe? _probe;
    private readonly HeldOutHazards? _hazards;
    private readonly double[] _censoring;
    private readonly FoldResult[] _results;

    // The sample at each horizon, the longest first.
    private readonly Sample[] _samples;

    // For each wanted prediction, an earlier analysis's values if they serve.
    private readonly IReadOnlyList<double>?[] _taken;

    // By horizon and then prediction. Null where it is taken, or is the same as at the longest horizon.
    private readonly double[]?[][] _made;

    public SplitFitter(Protocol protocol, int repeat, SplitOrder order, Split? earlier)
    {
        (_sample, _folds, _context) = (protocol.Sample, protocol.FoldsOf(repeat), protocol.Context(repeat));
        (_wanted, _samples) = (order.Wanted, [_sample, .. protocol.EarlierHorizons.Select(_sample.At)]);
        _needsMediators = Array.ConvertAll(_wanted, key => key.Needs.HasFlag(Needs.Mediators));
        _stepsPerFit =
            ProgressMeter.StepsPerFold / Math.Max(1.0, _wanted.SelectMany(key => key.Fits).Distinct().Count());
        _reused = earlier?.Folds == _folds && _samples.Length == 1 && !_sample.UsesHazards ? earlier : null;
        _taken = Array.ConvertAll(_wanted, key => key.InvolvesMediators ? null : _reused?.Find(key));
        double[]? Blank(int at, int i) =>
            _taken[i] is null && (at == 0 || _wanted[i].InvolvesOutcome) ? new double[_sample.RowCount] : null;
        _made = [.. _samples.Select((_, at) => _wanted.Select((_, i) => Blank(at, i)).ToArray())];
        (_censoring, _results) = (new double[_sample.RowCount], new FoldResult[_folds.Count]);
        _probe = order.WithEffectRange ? new EffectProbe(_sample, _context.Seed) : null;
        _hazards = _sample.UsesHazards ? new HeldOutHazards(_context, order.FirstSteps) : null;
    }

    public int FoldCount => _folds.Count;

    public void FitFold(int fold, ProgressMeter meter)
    {
        // On a million rows a fold takes half a minute, so each of its fits moves the bar. The last step is the fold's end.
        var stepsLeft = (double)ProgressMeter.StepsPerFold;
        var fits = new FoldFits(_context, fold, _folds.Training(fold), _reused?.TrainingCensoring[fold])
        {
            AfterFit = () =>
            {
                if (stepsLeft < 1.5 * _stepsPerFit)
                    return;
                stepsLeft -= _stepsPerFit;
                meter.Advance(_stepsPerFit);
            },
        };
        var heldOut = _folds.HeldOut(fold);
        var sampled = heldOut.Positive(_sample.SamplingWeights);
        _censoring.Scatter(heldOut, fits.Censoring.At(heldOut));

        var all = fits.On(heldOut);
        var measured = sampled.Length == heldOut.Length ? all : fits.On(sampled);
        void Predict(double[]?[] into)
        {
            for (var i = 0; i < _wanted.Length; i++)
            {
                var rows = _needsMediators[i] ? measured : all;
                into[i]?.Scatter(rows.Rows, rows.Predict(_wanted[i]));
            }
        }
        Predict(_made[0]);
        _hazards?.Fill(fits.Hazards, all, measured);
        var ranges = _probe?.Ranges(fits, heldOut) ?? [];
        _results[fold] = new([.. fits.Log], fits.Censoring, ranges);
        for (var at = 1; at < _samples.Length; at++)
        {
            fits.MoveTo(_samples[at]);
            Predict(_made[at]);
        }
        meter.Advance(stepsLeft);
    }

    /// <summary>Once every fold is fitted: one split for each of the protocol's horizons, the longest first.</summary>
    public Split[] Splits()
    {
        var log = _results.SelectMany(fold => fold.Log).ToList();
        var takenLog = _reused?.Log.Where(record =>
            !record.Fit.AsSeen.InvolvesMediators && !log.Exists(own => own.Fit == record.Fit)
        );
        var splits = Array.ConvertAll(_made, values => new Split(
            _wanted.Select((key, i) => (key, _taken[i] ?? Frozen.Own(values[i] ?? _made[0][i]!))).Freeze()
        )
        {
            Folds = _folds,
            Censoring = Frozen.Own(_censoring),
            TrainingCensoring = Array.ConvertAll(_results, fold => fold.Censoring),
            Log = (takenLog ?? []).Concat(log).Freeze(),
            Hazards = _hazards,
        });
        if (_probe is not null && !splits[0].OutcomeLackedInteractions)
            splits[0] = splits[0] with
            {
                EffectRanges = _results.SelectMany(fold => fold.Ranges).OrderBy(range => range.Row).Freeze(),
            };
        return splits;
    }

    private sealed record FoldResult(FitRecord[] Log, double[] Censoring, RowRange[] Ranges);
}
