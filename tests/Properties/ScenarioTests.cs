using FsCheck;
using FsCheck.Fluent;

namespace Nde.Tests.Properties;

public sealed class ScenarioTests
{
    [Fact]
    public void A_failing_scenario_shrinks_to_the_features_that_make_it_fail()
    {
        Scenario? last = null;
        var property = Prop.ForAll(Scenario.Any(), scenario =>
        {
            var fails = scenario is { Clustered: true, TwoPhase: true };
            last = fails ? scenario : last;
            return !fails;
        });
        Assert.ThrowsAny<Exception>(() => property.Check(Config.QuickThrowOnFailure.WithReplay(2026, 12345)));
        Assert.Equal(
            new(last!.Seed, 300, 0, 1, false, TwoPhase: true, false, Clustered: true, false, Plain: true),
            last
        );
    }
}
