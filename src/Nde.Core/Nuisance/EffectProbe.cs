using Nde.Data;
using Nde.Estimands;
using Nde.Support;

namespace Nde.Nuisance;

/// <summary>The exposure's effect in one unexposed row: at its own mediators, and its extremes over the values seen.</summary>
internal readonly record struct RowRange(int Row, double Own, double Least, double Greatest);

/// <summary>Finds how far Q(W,1,z) − Q(W,0,z) ranges over the mediator values seen.</summary>
internal sealed class EffectProbe
{
    // Every pair of a row and a value costs two predictions, and only an average over rows is needed.
    private const int MostRows = 5000;
    private const int MostValues = 21;

    private static readonly Formula Effect = Fit.Outcome.Value.AtExposure(1) - Fit.Outcome.Value.AtExposure(0);

    private readonly int[] _probed;
    private readonly Node[] _atValues;

    public EffectProbe(Sample sample, long seed)
    {
        _probed = sample.CompleteRows.Keep(row => sample.Arm[row] == 0);
        if (_probed.Length > MostRows)
            _probed = _probed.At([.. new SeededRandom(seed).Permutation(_probed.Length).Take(MostRows).Order()]);
        _atValues =
        [
            .. MediatorValues
                .Spanning(sample, MostValues)
                .Select(value => Effect.AtMediators(value.Select(Formula.Of)).Node),
        ];
    }

    public RowRange[] Ranges(FoldFits fits, int[] heldOut)
    {
        var rows = heldOut.Keep(row => Array.BinarySearch(_probed, row) >= 0);
        var frame = fits.On(rows);
        var own = Effect.Node.Evaluate(frame);
        double[][] all = [own, .. _atValues.Select(node => node.Evaluate(frame))];
        return
        [
            .. rows.Select((row, i) => new RowRange(row, own[i], all.Min(each => each[i]), all.Max(each => each[i]))),
        ];
    }
}
