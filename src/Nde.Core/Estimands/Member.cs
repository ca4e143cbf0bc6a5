namespace Nde.Estimands;

/// <summary>The names of the members that tell terms of one name apart, as JSON has them.</summary>
public static class Member
{
    /// <summary>Where the mediator is held, or the least that it is.</summary>
    public const string MediatorValue = "mediator_value";

    /// <summary>By how much the exposure or the mediator is moved.</summary>
    public const string Shift = "shift";

    /// <summary>The mediator that a path runs through.</summary>
    public const string Mediator = "mediator";

    /// <summary>The subgroup. The whole sample's terms lack it.</summary>
    public const string Group = "group";

    /// <summary>The time by which events are counted, where there are several.</summary>
    public const string Horizon = "horizon";
}
