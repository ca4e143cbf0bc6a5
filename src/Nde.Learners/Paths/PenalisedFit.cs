using Nde.Support;

namespace Nde.Learners;

/// <summary>
/// An elastic net on one set of rows, which starts each strength of the penalty from where the last ended.
/// </summary>
internal sealed class PenalisedFit
{
    private const int MostSteps = 100;

    // Each solve is this much more exact than the fit, because a crawling sweep understates what is left to gain.
    private const double SweepMargin = 1e-3;

    private readonly Regression _problem;
    private readonly Moments _target;
    private readonly CoordinateDescent _descent;
    private readonly Func<double[], double> _currentPenalty;
    private double _totalStrength;

    public PenalisedFit(Regression problem, Penalty penalty)
    {
        (_problem, _target, _descent) = (problem, problem.TargetMoments(), new(penalty));
        Position = new(problem, problem.Flat(_target.Mean));
        _currentPenalty = coefficients => _totalStrength * penalty.Of(coefficients);
    }

    public Position Position { get; }

    public double Weight => _target.Weight;

    /// <summary>
    /// The loss that is worth one unit of log likelihood. For a fraction or a number it shrinks with the residuals,
    /// so that tolerances stay a small share of a standard error.
    /// </summary>
    public double Noise =>
        _target.Variance == 0 ? 0
        : _problem.Kind == TargetKind.Continuous
            ? Math.Max((2 * Position.Expansion.Loss + _problem.Scatter) / Weight, 1e-8 * _target.Variance)
        : Math.Min(1, (_target.Variance + _problem.Scatter / Weight) / (_target.Mean * (1 - _target.Mean)));

    /// <summary>Takes Newton steps until the next would gain less than <paramref name="tolerance"/> × noise.</summary>
    public void Solve(double strength, double tolerance)
    {
        _problem.Cancellation.ThrowIfCancellationRequested();
        _totalStrength = strength * Weight;
        for (var steps = 0; steps < MostSteps && _target.Variance > 0; steps++)
        {
            var enough = tolerance * Noise;
            if (_descent.Solve(Position, _totalStrength, SweepMargin * enough) <= (steps == 0 ? 0 : enough))
                return;
            Position.MoveTo(_descent.Solution, _currentPenalty, refresh: steps > 1);
        }
    }

    /// <summary>About how far the loss would fall with no penalty at all.</summary>
    public double LeftToGain()
    {
        var (solver, step) = (new Cholesky(_problem.Width), Position.Expansion.Score.ToArray());
        solver.Factor(Position.Expansion.Curvature, tolerance: 1e-10);
        solver.Solve(step);
        return Cholesky.Dot(step, Position.Expansion.Score) / 2;
    }

    public LinearModel Model() =>
        _target.Variance > 0 ? _problem.Model([.. Position.Coefficients]) : LinearModel.Constant(_target.Mean);
}
