namespace Nde;

/// <summary>Which of the <see cref="NuisanceLearners"/> makes a fit.</summary>
public enum LearnerRole
{
    /// <inheritdoc cref="NuisanceLearners.Exposure"/>
    Exposure,

    /// <inheritdoc cref="NuisanceLearners.Outcome"/>
    Outcome,

    /// <inheritdoc cref="NuisanceLearners.Mediated"/>
    Mediated,
}

/// <summary>Which learner makes which fit.</summary>
public sealed record NuisanceLearners
{
    /// <summary>One learner for every fit.</summary>
    public NuisanceLearners(ILearner learner)
    {
        ArgumentNullException.ThrowIfNull(learner);
        (Exposure, Outcome, Mediated) = (learner, learner, learner);
    }

    /// <summary>For the probabilities that become weights: of exposure, of a mediator's value, of an observed outcome.</summary>
    public ILearner Exposure { get; private init; }

    /// <summary>For the outcome regression, the arm means and the two-phase projections.</summary>
    public ILearner Outcome { get; private init; }

    /// <summary>For the outcome regression's mean over the other arm's mediators.</summary>
    public ILearner Mediated { get; private init; }

    /// <summary>Replaces <see cref="Exposure"/>.</summary>
    public NuisanceLearners WithExposure(ILearner learner) => this with { Exposure = learner };

    /// <summary>Replaces <see cref="Outcome"/>.</summary>
    public NuisanceLearners WithOutcome(ILearner learner) => this with { Outcome = learner };

    /// <summary>Replaces <see cref="Mediated"/>.</summary>
    public NuisanceLearners WithMediated(ILearner learner) => this with { Mediated = learner };

    internal ILearner For(LearnerRole role) => ((ILearner[])[Exposure, Outcome, Mediated])[(int)role];
}
