namespace Nde.Studies;

/// <summary>The quantity whose estimates a study scores.</summary>
/// <param name="Name">Its term.</param>
/// <param name="Scale">Its scale.</param>
/// <param name="Mediator">Where the mediator is held, for one point of a curve.</param>
internal sealed record Target(string Name, Scale Scale, double? Mediator = null)
{
    /// <summary>The name, and any value of the mediator in brackets.</summary>
    public string Label => Mediator is { } value ? $"{Name}({StudyOptions.Text(value)})" : Name;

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
        && (Mediator is not { } value || effect.MediatorValue == StudyOptions.Text(value));
}
