using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Nde.Estimands;
using Nde.Nuisance;
using Nde.Support;

namespace Nde.Calibration;

/// <summary>
/// A main-terms model of the outcome regression's own error. Where the weights leave the arms unbalanced, that error
/// reaches the estimate, and the influence values do not show it. The imbalance, and so this term, vanishes with good weights.
/// </summary>
internal sealed class WorkingModel
{
    private const int Intercept = 0;
    private const int Exposure = 1;

    private readonly EquationInputs _inputs;
    private readonly double[][] _columns;
    private readonly Cholesky<double> _information;

    public WorkingModel(EquationInputs inputs)
    {
        _inputs = inputs;
        var (sample, rows) = (inputs.Sample, inputs.Sample.CompleteRows);
        var weights = Array.ConvertAll(rows, row => sample.Weights[row] * inputs.Inclusion[row]);
        _columns =
        [
            Rows.Filled(rows.Length, 1),
            Array.ConvertAll(rows, row => (double)sample.Arm[row]),
            .. Standardised.Columns(Category.Neutral(sample.CovariatesAndMediators.At(rows), weights), weights),
        ];

        var precision = Rows.Map(rows.Length, i => weights[i] * Slope(inputs.Fits.ObservedFit(sample, rows[i])));
        var information = Matrix<double>.Build.Dense(_columns.Length, _columns.Length);
        var weighted = new double[rows.Length];
        // Slight while rows far outnumber columns. When they do not, any usable learner shrinks its fit too.
        var ridge = (precision.Average() + 1e-12) * Math.Max(0.1, Math.Pow(_columns.Length, 2) / rows.Length);
        for (var j = 0; j < _columns.Length; j++)
        {
            TensorPrimitives.Multiply<double>(_columns[j], precision, weighted);
            for (var k = 0; k <= j; k++)
                information[j, k] = information[k, j] = TensorPrimitives.Dot<double>(weighted, _columns[k]);
            information[j, j] += ridge;
        }
        _information = information.Cholesky();
    }

    /// <summary>For each complete row, the weight that its residual gets through the fit, beyond HY.</summary>
    public double[] HiddenWeights(MeanEquation equation, double[] averagingWeight)
    {
        var (sample, rows) = (_inputs.Sample, _inputs.Sample.CompleteRows);
        var gap = Array.ConvertAll(rows, row =>
            sample.Weights[row]
            * equation.Inclusion[row]
            * Slope(equation.Fit[row])
            * (averagingWeight[row] - equation.ResidualWeight[row])
        );
        var imbalance = Vector<double>.Build.Dense(_columns.Length, j =>
            TensorPrimitives.Dot<double>(gap, _columns[j])
        );
        imbalance[Exposure] = equation.Quantity.Arm * imbalance[Intercept];

        var hidden = new double[rows.Length];
        foreach (var (coefficient, column) in _information.Solve(imbalance).Zip(_columns))
            TensorPrimitives.MultiplyAdd<double>(column, coefficient, hidden, hidden);
        return hidden;
    }

    private double Slope(double fit) => _inputs.Sample.HasBinaryOutcome ? fit * (1 - fit) : 1;
}
