using System.Numerics.Tensors;
using Nde.Estimands;
using Nde.Estimators;
using Nde.Inference;
using Nde.Support;

namespace Nde.Calibration;

/// <summary>The small-sample corrections for one split's fits. Each vanishes as the sample grows.</summary>
internal sealed class Calibrator
{
    private const double MostLeverage = 0.5;

    private readonly Sample _sample;
    private readonly WorkingModel _workingModel;
    private readonly ResidualModel _outcomeResiduals;

    public Calibrator(EquationInputs inputs)
    {
        (_sample, _workingModel) = (inputs.Sample, new(inputs));
        var rows = _sample.CompleteRows;
        _outcomeResiduals = new(
            _sample,
            rows,
            inputs.Inclusion,
            Array.ConvertAll(rows, row => inputs.Fits.ObservedFit(_sample, row))
        );
    }

    /// <summary>Solves the equation with its weights capped and normalised, and corrects the solution's error.</summary>
    public (Solution, ErrorSource, Correction) Solve(
        Estimator estimator,
        MeanEquation equation,
        Func<MeanEquation, Solution> solve
    )
    {
        var (inclusion, weights) = (equation.Inclusion, equation.ResidualWeight);
        var rows = Weighted(weights, inclusion);
        var residuals = equation.Averaging is null
            ? new(_sample, rows, inclusion, equation.Fit.At(rows))
            : _outcomeResiduals;
        var cap = WeightCap.Loosen(WeightCap.For(_sample, rows, inclusion), weights.At(residuals.Rows), residuals);
        var steadied = equation with
        {
            ResidualWeight = WeightCap.Apply(_sample, weights, inclusion, cap),
            Averaging = equation.Averaging is { } averaging ? Steady(averaging, inclusion) : null,
        };

        var solution = solve(steadied);
        var influence = solution.Influence(_sample);
        var error = Error(steadied, solution.Equation, influence, residuals)
            .RestingOn(
                Evidence.Of(
                    _sample,
                    inclusion,
                    steadied.ResidualWeight,
                    equation.Averaging is null ? equation.Quantity.Arm : null
                )
            );

        var capped = rows.Keep(row => weights[row] > cap);
        double Mass(int row) => _sample.Weights[row] * inclusion[row];
        var plainVariance = ErrorSource.FromInfluence(_sample, influence, influence, 0).Variance;
        var correction = new Correction(estimator, equation.Quantity.Name)
        {
            RowsCapped = capped.Length,
            WeightRemoved =
                capped.Sum(row => Mass(row) * (weights[row] - cap)) / rows.Sum(row => Mass(row) * weights[row]),
            ErrorFactor = Math.Sqrt(error.Variance / plainVariance),
        };
        return (solution, error, correction);
    }

    private Averaging Steady(Averaging averaging, double[] inclusion)
    {
        var cap = WeightCap.For(_sample, Weighted(averaging.Weight, inclusion), inclusion);
        return averaging with { Weight = WeightCap.Apply(_sample, averaging.Weight, inclusion, cap) };
    }

    private ErrorSource Error(MeanEquation steadied, MeanEquation solved, double[] influence, ResidualModel residuals)
    {
        var contributions = Jackknifed(influence, solved);
        var weights = steadied.ResidualWeight.At(residuals.Rows);
        if (steadied.Averaging is { } averaging)
        {
            var hidden = _workingModel.HiddenWeights(steadied, averaging.Weight);
            foreach (var (i, row) in residuals.Rows.Index())
                contributions[row] += steadied.Inclusion[row] * hidden[i] * residuals.Residuals[i];
            TensorPrimitives.Add<double>(weights, hidden, weights);
        }
        return ErrorSource.FromInfluence(
            _sample,
            influence,
            contributions,
            residuals.Shortfall(weights) / Math.Pow(_sample.RowCount, 2)
        );
    }

    // A weighted mean is pulled towards its heavy rows, which then look closer to it than they are. So each cluster's
    // residuals are enlarged as if it had been left out.
    private double[] Jackknifed(double[] influence, MeanEquation solved)
    {
        var (sample, count) = (_sample, influence.Length);
        var masses = sample.ClusterTotals(
            Rows.Map(count, row => sample.Weights[row] * solved.Inclusion[row] * solved.ResidualWeight[row])
        );
        var total = TensorPrimitives.Sum<double>(masses);
        return Rows.Map(count, row =>
        {
            var leverage = Math.Min(
                MostLeverage,
                masses[sample.Clusters.Length == 0 ? row : sample.Clusters[row]] / total
            );
            var term = solved.Inclusion[row] * solved.ResidualWeight[row] * (sample.Outcome[row] - solved.Fit[row]);
            return influence[row] + term * leverage / (1 - leverage);
        });
    }

    private int[] Weighted(double[] weights, double[] inclusion) =>
        Rows.Where(weights.Length, row => _sample.Weights[row] * inclusion[row] * weights[row] > 0);
}
