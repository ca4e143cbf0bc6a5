namespace Nde.Studies;

/// <summary>One data set from a named design.</summary>
internal static class Simulation
{
    /// <summary>
    /// The first replicate of the study with the same options. A parameter that is not given takes the first value of
    /// the study's grid.
    /// </summary>
    public static Features Draw(string designName, IReadOnlyDictionary<string, string> given)
    {
        if (given.FirstOrDefault(option => option.Value.Contains(',')) is { Key: not null } list)
            throw new InputException($"{list.Key} takes one value here, not \"{list.Value}\". Decimals use a point.");
        var (design, options) = (NamedDesign.Find(designName), new StudyOptions(given));
        var cell = design.Cells(options, fewestRows: 1)[0];
        var seed = cell.Seed(options.Setting(AnalysisSettings.Default, "--seed", "1").Seed, replicate: 0);
        options.RefuseUnread(design.Name);
        return cell.Scenario.Design.Simulate(seed.ForData(), cell.RowCount);
    }
}
