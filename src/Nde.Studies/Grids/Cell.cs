using Nde.Support;

namespace Nde.Studies;

/// <summary>A design at one setting of its parameters.</summary>
/// <param name="Design">The population.</param>
/// <param name="Parameters">What sets it apart within its study, by option name without the dashes.</param>
internal sealed record Scenario(Population Design, params IReadOnlyList<(string Name, double Value)> Parameters)
{
    /// <summary>For example "gamma = 3, interaction = 0".</summary>
    public string Label => string.Join(", ", Parameters.Select(p => $"{p.Name} = {StudyOptions.Text(p.Value)}"));
}

/// <summary>One point of a study's grid.</summary>
internal sealed record Cell(string DesignName, Scenario Scenario, int RowCount)
{
    /// <summary>It rests on what the cell is, not on its place in a grid, so any cell can be run again alone.</summary>
    public ReplicateSeed Seed(long studySeed, int replicate)
    {
        long[] path =
        [
            .. DesignName.Select(letter => (long)letter),
            .. Scenario.Parameters.Select(parameter => BitConverter.DoubleToInt64Bits(parameter.Value)),
            RowCount,
        ];
        return new(SeededRandom.Derive(studySeed, path), replicate);
    }
}
