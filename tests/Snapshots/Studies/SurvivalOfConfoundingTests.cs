using Nde.Studies;

namespace Nde.Tests.Snapshots.Studies;

/// <summary>In each design with an unmeasured confounder, which terms' formulas still give the causal effect.</summary>
public class SurvivalOfConfoundingTests
{
    [Theory]
    [InlineData("intermediates", "interventional_direct", "causal_direct", true)]
    [InlineData("intermediates", "interventional_indirect", "causal_indirect", false)]
    [InlineData("paths", "nde", "causal_direct", true)]
    [InlineData("paths", "path(Z1)", "causal_path(Z1)", false)]
    [InlineData("paths", "path(Z2)", "causal_path(Z2)", false)]
    [InlineData("dose", "shift_indirect(0.5)", "causal_indirect", false)]
    [InlineData("dose", "shift_total(0.5)", "causal_total", false)]
    [InlineData("subgroups", "nde(1)", "causal_nde(1)", true)]
    [InlineData("subgroups", "nie(1)", "causal_nie(1)", false)]
    public void Only_the_direct_effects_survive(string design, string term, string causal, bool survives)
    {
        var exact = new StudyDefinition(design, new Dictionary<string, string>())
            .Cells[0]
            .Scenario.Design.Exact()
            .Summary()
            .ToDictionary();

        Assert.InRange(Math.Abs(exact[term] - exact[causal]), survives ? 0 : 0.03, survives ? 1e-9 : 1);
    }
}
