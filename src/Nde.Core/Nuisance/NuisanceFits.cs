using Nde.Estimands;
using Nde.Nuisance;
using Nde.Support;

namespace Nde;

/// <summary>
/// The predictions that the estimators need, one per analysed row, each made without that row's fold. Those that involve
/// the mediators are read on phase-two rows only. With repeats, the members here show the first split.
/// </summary>
public sealed record NuisanceFits
{
    /// <summary>Predictions made elsewhere.</summary>
    public NuisanceFits(
        IEnumerable<double> propensity,
        IEnumerable<double> mediatorPropensity,
        ArmFits exposed,
        ArmFits unexposed
    )
    {
        ArgumentNullException.ThrowIfNull(exposed);
        ArgumentNullException.ThrowIfNull(unexposed);
        Splits = [ReadyMade.Split(propensity.Freeze(), mediatorPropensity.Freeze(), [unexposed, exposed])];
    }

    internal NuisanceFits(Protocol protocol, IEnumerable<Split> splits) =>
        (Protocol, Splits) = (protocol, splits.Freeze());

    /// <summary>g: the probability of exposure given the covariates, before clipping.</summary>
    public IReadOnlyList<double> Propensity =>
        Protocol is null ? Splits[0][Fit.Propensity.AsSeen] : Evaluate(Protocol.Question.Propensity);

    /// <summary>h: the probability of exposure given the covariates and the mediators, before clipping.</summary>
    public IReadOnlyList<double> MediatorPropensity =>
        Protocol is null ? Splits[0][Fit.MediatorPropensity.AsSeen] : Evaluate(Protocol.Question.MediatorPropensity);

    /// <summary>The fits with the exposure set to 1.</summary>
    public ArmFits Exposed => ReadyMade.Arm(Splits[0], 1);

    /// <summary>The fits with the exposure set to 0.</summary>
    public ArmFits Unexposed => ReadyMade.Arm(Splits[0], 0);

    /// <summary>With several horizons, these fits are for the longest, and here are those for the others.</summary>
    public IReadOnlyList<NuisanceFits> AtEarlierHorizons { get; internal init; } = Frozen.Empty<NuisanceFits>();

    /// <summary>Null for predictions made elsewhere, until they are given their sample.</summary>
    internal Protocol? Protocol { get; }

    internal IReadOnlyList<Split> Splits { get; }

    internal Protocol OwnProtocol =>
        Protocol
        ?? throw new InputException(
            "Ready-made predictions do not know their sample. Give both to Tmle.Means or OneStep.Means."
        );

    /// <summary>A formula's value in each row, such as <c>Fit.Outcome.Value.AtExposure(1)</c>.</summary>
    /// <exception cref="InputException">It needs a prediction that no estimand of the analysis did.</exception>
    public IReadOnlyList<double> Evaluate(Formula formula)
    {
        ArgumentNullException.ThrowIfNull(formula);
        return Frozen.Own(formula.Node.Evaluate(Fitted(0)));
    }

    /// <inheritdoc/>
    public bool Equals(NuisanceFits? other) =>
        other is not null
        && Splits.Select(split => split.Predictions).SequenceEqual(other.Splits.Select(split => split.Predictions));

    /// <inheritdoc/>
    public override int GetHashCode() => Propensity.GetHashCode();

    internal FittedSample Fitted(int split) => new(OwnProtocol.Sample, Splits[split], OwnProtocol.Settings.Clip);

    /// <summary>These fits for a later stage that was given a sample and settings of its own.</summary>
    internal NuisanceFits For(Sample sample, AnalysisSettings? settings)
    {
        ArgumentNullException.ThrowIfNull(sample);
        if (Protocol is null)
            return new(
                ReadyMade.Protocol(sample, settings ?? AnalysisSettings.Default),
                [ReadyMade.Checked(Splits[0], sample)]
            );
        if (!ReferenceEquals(sample, Protocol.Cohort) && sample != Protocol.Cohort)
            throw new InputException("These fits were made from another sample. Give each stage the same one.");
        return settings is null ? this : Under(settings);
    }

    private NuisanceFits Under(AnalysisSettings settings)
    {
        return new(OwnProtocol.Under(settings), Splits)
        {
            AtEarlierHorizons = AtEarlierHorizons.Select(fits => fits.Under(settings)).Freeze(),
        };
    }
}
