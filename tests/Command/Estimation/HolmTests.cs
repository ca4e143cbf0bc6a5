using Nde.Output;

namespace Nde.Tests.Command.Estimation;

public class HolmTests
{
    [Fact]
    public void Holms_adjustment_steps_down_and_never_decreases()
    {
        double[] family = [0.04, 0.01, 0.03, 0.5, double.NaN];

        Assert.Equal([0.12, 0.05, 0.12, 1, double.NaN], family.Select(p => Math.Round(Holm.Adjust(p, family), 10)));
    }
}
