using Nde.Support;

namespace Nde.Learners;

/// <summary>Unpenalised linear and logistic regression by Newton's method.</summary>
internal sealed class MaximumLikelihood
{
    private const int MostSteps = 100;

    // Shares of a column's squared length that the columns before it leave unexplained.
    private const double Aliased = 1e-12;
    private const double LostInRounding = 1e-14;
    private const double NeedsRefining = 1e-4;

    // The loss that the last step may gain, as a share of the flat fit's. The error left is of the order of this.
    private const double Converged = 1e-11;

    // The mean of p(1 − p) over the rows that a step moves, below which they are predicted perfectly.
    private const double Saturated = 1e-5;

    private readonly Regression _problem;
    private readonly Moments _target;
    private readonly Expansion _expansion;
    private readonly Cholesky _solver;
    private readonly double[] _coefficients;
    private readonly double[] _step;

    private MaximumLikelihood(Regression problem, Moments target)
    {
        (_problem, _target) = (problem, target);
        (_expansion, _solver) = (new(problem.Width), new(problem.Width));
        (_coefficients, _step) = (problem.Flat(target.Mean), new double[problem.Width]);
    }

    public static LinearModel Fit(Regression problem)
    {
        var target = problem.TargetMoments();
        return target.Variance == 0 || problem.Width == 1
            ? LinearModel.Constant(target.Mean)
            : new MaximumLikelihood(problem, target).Solve();
    }

    private LinearModel Solve()
    {
        _problem.Expand(_coefficients, _expansion, curvature: true);
        _solver.Factor(_expansion.Curvature, Aliased);
        var separated = false;
        if (_problem.Kind == TargetKind.Probability)
            separated = SolveLogistic();
        else
            SolveLinear();
        return _problem.Model(_coefficients) with
        {
            Summary = separated ? FitSummary.Uneventful.WithSeparation() : FitSummary.Uneventful,
        };
    }

    // One step is exact but for rounding, which nearly aliased columns magnify and further steps remove.
    private void SolveLinear()
    {
        Step();
        for (var again = 0; again < 3 && _solver.SmallestPivot < NeedsRefining; again++)
        {
            _problem.Expand(_coefficients, _expansion, curvature: false);
            Step();
        }
    }

    // Returns whether the fit is separated: its steps no longer gain anything, and yet they do not shrink.
    private bool SolveLogistic()
    {
        var width = _problem.Width;
        var flatCurvature = (double[])_expansion.Curvature.Clone();
        var flatVariance = _target.Mean * (1 - _target.Mean);
        var aliased = new bool[width];
        for (var j = 0; j < width; j++)
            aliased[j] = !_solver.Keeps(j);

        var (enough, lastTravel) = (Converged * _expansion.Loss, double.PositiveInfinity);
        for (var steps = 1; ; steps++)
        {
            var gain = Step();
            var travel = Expansion.SquaredLength(_step, flatCurvature) / flatVariance;
            if (gain <= enough || steps == MostSteps)
                return gain < Saturated * flatVariance * travel && travel > lastTravel / 100;
            lastTravel = travel;

            ExpandNoWorseThan(_expansion.Loss + enough);
            for (var j = 0; j < width; j++)
                _expansion.Curvature[j * width + j] *= aliased[j] ? 0 : 1;
            _solver.Factor(_expansion.Curvature, LostInRounding);
        }
    }

    // Takes Newton's step, and returns twice the fall in loss that the expansion promises.
    private double Step()
    {
        _expansion.Score.CopyTo(_step, 0);
        _solver.Solve(_step);
        for (var j = 0; j < _step.Length; j++)
            _coefficients[j] += _step[j];
        return Cholesky.Dot(_step, _expansion.Score);
    }

    private void ExpandNoWorseThan(double loss)
    {
        _problem.Expand(_coefficients, _expansion, curvature: true);
        for (var halvings = 0; halvings < MostSteps && !(_expansion.Loss <= loss); halvings++)
        {
            for (var j = 0; j < _step.Length; j++)
                _coefficients[j] -= _step[j] /= 2;
            _problem.Expand(_coefficients, _expansion, curvature: true);
        }
    }
}
