using Nde.Learners;
using static Nde.Tests.Learners.Flexible.Problems;

namespace Nde.Tests.Learners.Flexible;

public sealed class MarsTests() : FlexibleLearnerTests(new Mars())
{
    private static readonly Features Fresh = Uniform(500, 6, seed: 9);

    private static double Error(Mars mars, Func<IReadOnlyList<double>, double> mean, double spread) =>
        MeanSquaredError(mars.Fit(Noisy(Uniform(1000, 6), mean, spread)).Predict(Fresh), Fresh.Map(mean));

    [Fact]
    public void It_finds_an_interaction_that_has_no_main_effects()
    {
        // The variance of this is 1/9.
        static double Saddle(IReadOnlyList<double> x) => 4 * (x[2] - 0.5) * (x[4] - 0.5);
        Assert.InRange(Error(new(), Saddle, 0.5), 0, 0.002);
        Assert.InRange(Error(new Mars().WithDegree(1), Saddle, 0.5), 0.09, 0.14);
    }

    [Fact]
    public void Degree_three_reaches_a_triple_product()
    {
        static double Triple(IReadOnlyList<double> x) => 8 * x[0] * x[1] * x[2];
        Assert.InRange(Error(new Mars().WithDegree(3), Triple, 0.1), 0, Error(new(), Triple, 0.1) / 10);
    }

    [Fact]
    public void Where_the_truth_is_linear_it_is_the_GLM()
    {
        var task = Noisy(Uniform(1000, 2), x => x[0] - 2 * x[1], 1);
        Assert.InRange(
            MeanSquaredError(new Mars().Fit(task).Predict(task.Features), Learner.Glm.Fit(task).Predict(task.Features)),
            0,
            1e-20
        );
    }

    [Fact]
    public void A_large_sample_that_is_searched_in_two_stages_gets_a_close_fit()
    {
        static double Mean(IReadOnlyList<double> x) => Math.Sin(4 * x[0]) + x[1] * x[2];
        var model = new Mars().Fit(Noisy(Uniform(200_000, 6), Mean, 1));
        Assert.InRange(MeanSquaredError(model.Predict(Fresh), Fresh.Map(Mean)), 0, 3e-4);
    }

    [Fact]
    public void Terms_and_penalty_limit_the_model()
    {
        // Each column's part has a variance of 1/12.
        static double Sum(IReadOnlyList<double> x) => x[0] + x[1] + x[2];
        Assert.InRange(Error(new Mars().WithTerms(3), Sum, 0.1), 0.07, 0.1);
        Assert.InRange(Error(new Mars().WithPenalty(1000), Sum, 1), 0.2, 0.3);
    }
}
