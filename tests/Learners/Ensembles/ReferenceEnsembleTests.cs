using Nde.Learners;
using Nde.Tests.Learners.Linear;

namespace Nde.Tests.Learners.Ensembles;

/// <summary>The Super Learner of every learner, on the three reference tasks.</summary>
public class ReferenceEnsembleTests
{
    private const string All = "mean,glm,glm-interactions,bayes-glm,ridge,lasso,elastic-net,forest,mars,hal,boosting";

    [Theory]
    [InlineData("smooth", 1, 1)]
    [InlineData("steps", 1, 1)]
    // A thousand binary outcomes leave the weights noisy, so the errors are averaged over seeds.
    [InlineData("binary", 10, 1.2)]
    public void It_is_about_as_good_as_its_best_member(string name, int seeds, double factor)
    {
        var task = new ReferenceTask(name);
        double Error(string spec) =>
            Enumerable.Range(1, seeds).Average(seed => task.TestError(Learner.Parse(spec), seed));
        Assert.InRange(Error(All), 0, factor * All.Split(',').Min(Error));
    }
}
