using Nde.Support;

namespace Nde;

/// <summary>What happened during one fit.</summary>
public sealed record FitSummary
{
    private FitSummary() { }

    /// <summary>A fit with nothing to report.</summary>
    public static FitSummary Uneventful { get; } = new();

    /// <summary>The features predicted a binary target perfectly for some rows, so coefficients had no finite optimum.</summary>
    public bool Separated { get; private init; }

    /// <summary>Each member of a Super Learner. Empty for a single learner.</summary>
    public IReadOnlyList<LearnerScore> Learners { get; private init; } = Frozen.Empty<LearnerScore>();

    /// <summary>No member that took part could express an interaction, as in the default library on few rows.</summary>
    internal bool LackedInteractions { get; private init; }

    /// <summary>The same for a fit that met separation.</summary>
    public FitSummary WithSeparation() => this with { Separated = true };

    /// <summary>The same for an ensemble.</summary>
    /// <param name="members">How each of its members did.</param>
    /// <param name="allowedInteractions">Whether any that took part could express an interaction.</param>
    public FitSummary WithMembers(IEnumerable<LearnerScore> members, bool allowedInteractions) =>
        this with
        {
            Learners = members.Freeze(),
            LackedInteractions = !allowedInteractions,
        };
}

/// <summary>How one member of a Super Learner did.</summary>
public sealed record LearnerScore
{
    /// <summary>A member's score. <paramref name="failure"/> is empty unless it was dropped.</summary>
    public LearnerScore(string name, double risk, double weight, string failure) =>
        (Name, Risk, Weight, Failure) = (name, risk, weight, failure);

    /// <summary>The learner, with any settings that it was given.</summary>
    public string Name { get; }

    /// <summary>Its cross-validated, weighted loss. NaN if it failed.</summary>
    public double Risk { get; }

    /// <summary>Its share of the ensemble.</summary>
    public double Weight { get; }

    /// <summary>Why it was dropped. Empty if it was not.</summary>
    public string Failure { get; }
}
