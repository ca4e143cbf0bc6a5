using MathNet.Numerics;

namespace Nde.Studies;

/// <summary>
/// A population to simulate from. Its equations are stated once, and serve both the sampler and <see
/// cref="ExactValues"/>. In them w is the covariates, v the unmeasured confounder, a the exposure and z the mediator.
/// </summary>
internal abstract record Design
{
    /// <summary>The covariates W1, W2, …, which are independent.</summary>
    public abstract IReadOnlyList<Law> Covariates { get; }

    public virtual Law Confounder => Law.Zero;

    /// <summary>If not, the mediator is normal with unit variance.</summary>
    public virtual bool HasBinaryMediator => false;

    /// <summary>If not, the outcome is normal with unit variance.</summary>
    public virtual bool HasBinaryOutcome => false;

    /// <summary>The chance that a non-case has the mediator measured. Cases always do.</summary>
    public virtual double SubcohortShare => 1;

    public virtual bool HasCensoring => false;

    /// <summary>The design whose efficiency bound normalises this one's mean squared error.</summary>
    public virtual Design Benchmark() => this;

    /// <summary>The columns that follow the covariates.</summary>
    protected virtual IReadOnlyList<string> LaterColumns => ["A", "Z", "Y"];

    /// <summary>Exact values that a study reports beside the four means.</summary>
    public virtual IEnumerable<(string Name, double Value)> Highlights(ExactValues exact) => [];

    public abstract double Propensity(double[] w, double v);

    public abstract double MediatorMean(double[] w, double v, int a);

    public abstract double OutcomeMean(double[] w, int a, double z);

    /// <summary>One data set, with NaN for what was not measured.</summary>
    public Features Simulate(Random random, int rowCount)
    {
        var (laws, confounder) = (Covariates, Confounder);
        string[] names = [.. laws.Select((_, j) => $"W{j + 1}"), .. LaterColumns];
        var columns = Array.ConvertAll(names, _ => new double[rowCount]);
        var (w, later) = (new double[laws.Count], new double[names.Length - laws.Count]);
        for (var row = 0; row < rowCount; row++)
        {
            for (var j = 0; j < w.Length; j++)
                columns[j][row] = w[j] = laws[j].Draw(random);
            var v = confounder.Draw(random);
            var a = Law.Flip(random, Propensity(w, v));
            DrawLaterColumns(random, w, a, DrawAround(random, MediatorMean(w, v, a), HasBinaryMediator), later);
            for (var j = 0; j < later.Length; j++)
                columns[w.Length + j][row] = later[j];
        }
        return Features.Of(names.Zip(columns, (name, values) => new Variable(name, Support.Frozen.Own(values))));
    }

    /// <summary>One data set, with its columns in their roles.</summary>
    public Observations Draw(Random random, int rowCount) => Observe(Simulate(random, rowCount));

    protected virtual Observations Observe(Features data)
    {
        var observations = new Observations(Column(data, "A"), Features.Of(Column(data, "Z")), Column(data, "Y"));
        observations = observations.WithCovariates(Features.Of(data.Columns.Take(Covariates.Count)));
        return SubcohortShare < 1
            ? observations.WithPhaseTwo(PhaseTwo.ByProbability(Column(data, "R"), Column(data, "p")))
            : observations;
    }

    /// <summary>Fills one row of <see cref="LaterColumns"/>.</summary>
    protected virtual void DrawLaterColumns(Random random, double[] w, int a, double z, double[] row) =>
        (row[0], row[1], row[2]) = (a, z, DrawAround(random, OutcomeMean(w, a, z), HasBinaryOutcome));

    /// <summary>Fills the columns A, R, p and Z of a case-cohort design.</summary>
    protected void DrawPhaseTwo(Random random, int a, double z, bool isCase, double[] row)
    {
        var chance = isCase ? 1 : SubcohortShare;
        var sampled = Law.Flip(random, chance);
        (row[0], row[1], row[2], row[3]) = (a, sampled, chance, sampled == 1 ? z : double.NaN);
    }

    protected static Variable Column(Features data, string name) => data.Columns.First(column => column.Name == name);

    protected static double Expit(double x) => SpecialFunctions.Logistic(x);

    private static double DrawAround(Random random, double mean, bool isBinary) =>
        isBinary ? Law.Flip(random, mean) : mean + Law.StandardNormal.Draw(random);
}
