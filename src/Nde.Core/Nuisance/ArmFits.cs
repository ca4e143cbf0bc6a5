using Nde.Support;

namespace Nde;

/// <summary>The outcome's fits with the exposure set to one level, a. The other arm is b.</summary>
public sealed record ArmFits
{
    /// <summary>Predictions made elsewhere.</summary>
    public ArmFits(
        IEnumerable<double> outcomeRegression,
        IEnumerable<double> armMean,
        IEnumerable<double> mediatedMean
    ) =>
        (OutcomeRegression, ArmMean, MediatedMean) = (
            outcomeRegression.Freeze(),
            armMean.Freeze(),
            mediatedMean.Freeze()
        );

    /// <summary>Q: the outcome's mean given the covariates, exposure a and the row's mediators.</summary>
    public IReadOnlyList<double> OutcomeRegression { get; }

    /// <summary>m: the outcome's mean given the covariates in arm a.</summary>
    public IReadOnlyList<double> ArmMean { get; }

    /// <summary>v: the mean of Q given the covariates in arm b.</summary>
    public IReadOnlyList<double> MediatedMean { get; }

    /// <summary>r: the mean of ρ·(Y − Q) given the covariates and the outcome in arm a. Empty is read as 0.</summary>
    public IReadOnlyList<double> ResidualProjection { get; private init; } = Frozen.Empty<double>();

    /// <summary>q: the mean of Q given the covariates and the outcome in arm b. Empty is read as v.</summary>
    public IReadOnlyList<double> OutcomeProjection { get; private init; } = Frozen.Empty<double>();

    /// <summary>Adds the two fits that let rows outside phase two reduce the variance.</summary>
    public ArmFits WithProjections(IEnumerable<double> residualProjection, IEnumerable<double> outcomeProjection) =>
        this with
        {
            ResidualProjection = residualProjection.Freeze(),
            OutcomeProjection = outcomeProjection.Freeze(),
        };
}
