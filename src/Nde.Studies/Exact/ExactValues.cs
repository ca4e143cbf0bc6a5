namespace Nde.Studies;

/// <summary>What a design's estimates should converge to, by quadrature.</summary>
internal sealed class ExactValues(Design design) : IExactValues
{
    private readonly Stratum[] _strata = Stratum.All(design);

    /// <summary>
    /// The textbook direct effect, as a difference. It uses the mediators that everyone would have had.
    /// </summary>
    public double CrossWorldDirectEffect => Average(s => s.CrossWorldMean(1, 0) - s.CrossWorldMean(0, 0));

    /// <summary>
    /// The causal indirect effect, as a difference. Under confounding the <c>nie</c> formula misses it.
    /// </summary>
    public double TrueIndirectEffect => Average(s => s.CrossWorldMean(1, 1) - s.CrossWorldMean(1, 0));

    /// <summary>
    /// What the observed data allow <see cref="CrossWorldDirectEffect"/> to be, for a binary mediator.
    /// </summary>
    public (double Lower, double Upper) CrossWorldBounds => (Bound(Enumerable.Min), Bound(Enumerable.Max));

    public (double Value, double? Bound) Of(Target target) =>
        (Value(target.Term, target.Scale, target.Mediator ?? 0), Benchmark.EfficiencyBound(target.Term, target.Scale));

    /// <summary>mean(exposure, arm).</summary>
    public double Mean(int exposure, int arm) => Average(stratum => stratum.Mean(exposure, arm));

    /// <param name="term">What is estimated.</param>
    /// <param name="scale">Ignored for a mean.</param>
    /// <param name="mediator">Where the mediator is held, for one point of a curve.</param>
    public double Value(Term term, Scale scale, double mediator = 0) =>
        FurtherTerms.Mean(term, design, _strata, mediator) is { } mean
            ? Contrasts.Compare(scale, Average(stratum => mean(stratum, 1)), Average(stratum => mean(stratum, 0)))
            : Contrasts.Value(term, scale, Means());

    /// <summary>
    /// The least n × variance that a regular estimator can reach, on the scale itself and not its logarithm. It is
    /// known for functions of the four means, without censoring.
    /// </summary>
    public double? EfficiencyBound(Term term, Scale scale)
    {
        if (design.HasCensoring || FurtherTerms.Mean(term, design, _strata, 0) is not null)
            return null;
        var means = Means();
        var influence = new EfficientInfluence(design, means, Contrasts.Gradient(term, scale, means));
        return Average(influence.SecondMoment);
    }

    /// <summary>The four means, and whatever else the design was made to show.</summary>
    public IEnumerable<(string Name, double Value)> Summary()
    {
        Term[] means = [Term.Mean11, Term.Mean10, Term.Mean01, Term.Mean00];
        return [.. means.Select(term => (term.Name(), Value(term, Scale.Mean))), .. design.Highlights(this)];
    }

    private ExactValues Benchmark => field ??= design.Benchmark() is var other && other != design ? new(other) : this;

    private double[] Means() => [Mean(0, 0), Mean(0, 1), Mean(1, 0), Mean(1, 1)];

    private double Bound(Func<IEnumerable<double>, double> extreme) =>
        Average(s =>
            s.Arm[0] * (s.Mean(1, 0) - s.Mean(0, 0))
            + s.Arm[1] * extreme(s.Outcome[1].Zip(s.Outcome[0], (exposed, unexposed) => exposed - unexposed))
        );

    private double Average(Func<Stratum, double> value) => _strata.Sum(stratum => stratum.Weight * value(stratum));
}
