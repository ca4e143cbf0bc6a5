namespace Nde.Studies;

/// <summary>The quantity whose estimates a study scores.</summary>
/// <param name="Name">Its term.</param>
/// <param name="Scale">Its scale.</param>
/// <param name="Mediator">Where the mediator is held, for one point of a curve.</param>
internal sealed record Target(string Name, Scale Scale, double? Mediator = null)
{
    /// <summary>Another member that picks it from the terms of its name.</summary>
    public (string Member, string Value)? At { get; init; }

    /// <summary>The true curve, if it is the simultaneous band that is scored. Errors are then those at its worst point.</summary>
    public Func<double, double>? Curve { get; init; }

    /// <summary>What sets it apart from the terms of its name, if anything does.</summary>
    public string? Detail => Curve is not null ? "band" : At?.Value;

    /// <summary>The name, and any detail or value of the mediator in brackets.</summary>
    public string Label =>
        (Mediator is { } value ? StudyOptions.Text(value) : Detail) is { } text ? $"{Name}({text})" : Name;

    public Term Term => Enum.GetValues<Term>().FirstOrDefault(term => term.Name() == Name, Term.Other);

    /// <summary>Whether errors make sense on the log scale too.</summary>
    public bool IsRatio => Scale == Scale.Ratio && Term != Term.ProportionMediated;

    /// <summary>Refuses a term on a scale that it does not have.</summary>
    public static Target Of(Term term, Scale scale)
    {
        if (IsMean(term) != (scale == Scale.Mean) || (term, scale) is (Term.ProportionMediated, Scale.Efficacy))
            throw new InputException(
                $"The term {term.Name()} has no scale \"{scale.Name()}\". Choose another --scale."
            );
        return new(term.Name(), scale);
    }

    public static bool IsMean(Term term) => term is Term.Mean00 or Term.Mean01 or Term.Mean10 or Term.Mean11;

    public bool Matches(Effect effect) =>
        effect.Name == Name
        && effect.Scale == Scale
        && (At is var (member, own) ? effect[member] == own : !effect.IsAside)
        && (Mediator is not { } value || effect.MediatorValue == StudyOptions.Text(value));
}
