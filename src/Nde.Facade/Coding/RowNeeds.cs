using Nde.Plans;

namespace Nde.Coding;

/// <summary>What the design asks of each row of the table. A cell that it does not ask for may be empty.</summary>
internal sealed class RowNeeds
{
    private readonly double _horizon;

    public RowNeeds(Ledger ledger, ColumnRoles roles)
    {
        _horizon = roles.Horizon ?? 0;
        Sampled = roles.PhaseTwo is { } sampled
            ? Indicators.Of(ledger, sampled, "--phase-two", roles.PhaseTwoLevel)
            : null;
        Observed = roles.Observed is { } observed
            ? Indicators.Of(ledger, observed, "--observed", roles.ObservedLevel)
            : null;
        Time = roles.Time is { } time ? Quantities.Require(ledger, ledger.Table[time], ledger.Kept) : null;
        Events = EventCoding.Of(ledger, roles, ledger.KeptWhere(Outcome));
    }

    public double[]? Sampled { get; }

    public double[]? Observed { get; }

    public double[]? Time { get; }

    public EventCoding Events { get; }

    public bool Outcome(int row) => Observed is null || Observed[row] == 1;

    /// <summary>Sampling fractions are taken among the rows whose outcome is known.</summary>
    public bool Stratum(int row) =>
        Outcome(row) && !(Time is not null && Time[row] < _horizon && Events.Values[row] == 0);

    public bool Mediators(int row) => Stratum(row) && (Sampled is null || Sampled[row] == 1);
}
