using Nde.Learners;
using Nde.Support;
using static Nde.Tests.Learners.Flexible.Problems;

namespace Nde.Tests.Learners.Ensembles;

public sealed class DefaultLibraryTests
{
    private static readonly Features Fresh = Uniform(1000, 4, seed: 7);

    [Theory]
    [InlineData(25, 4, 12, "mean bayes-glm")]
    [InlineData(3000, 2, 9, "mean bayes-glm")]
    [InlineData(2000, 2, 1991, "mean bayes-glm")]
    [InlineData(60, 4, 30, "mean bayes-glm lasso")]
    [InlineData(60, 101, 30, "mean ridge lasso")]
    [InlineData(1000, 4, 24, "mean bayes-glm lasso")]
    [InlineData(100, 4, 25, "mean bayes-glm lasso mars")]
    [InlineData(400, 20, 200, "mean bayes-glm lasso mars")]
    [InlineData(3000, 1, 200, "mean bayes-glm mars")]
    public void The_library_grows_with_rows_and_events(int rows, int columns, int events, string library)
    {
        var target = Rows.Map(rows, i => i < events ? 1 : 0);
        var members = Members(new(Uniform(rows, columns), target, TargetKind.Probability)).Keys;
        Assert.Equal(library, string.Join(' ', members.Except(["forest"])));
    }

    [Fact]
    public void A_forest_is_grown_where_it_helps_and_seldom_elsewhere()
    {
        static double Corner(IReadOnlyList<double> x) => x[0] > 0.4 && x[1] > 0.4 && x[2] > 0.4 ? 3 : 0;
        Assert.InRange(Members(Noisy(Uniform(900, 6), Corner, 1))["forest"].Weight, 0.5, 1);
        var grown = Enumerable
            .Range(0, 40)
            .Count(seed => Members(Noisy(Uniform(500, 4, seed), x => x[0], 1)).ContainsKey("forest"));
        Assert.InRange(grown, 0, 8);
    }

    [Fact]
    public void A_curve_of_many_terms_is_not_pulled_towards_a_line()
    {
        var members = Members(
            Noisy(Uniform(900, 4), x => 3 * Math.Sin(9 * x[0]) + 3 * Math.Sin(7 * x[1]) + 3 * x[2], 1)
        );
        Assert.Equal(0, members["mean"].Weight + members["bayes-glm"].Weight);
    }

    [Fact]
    public void Large_clusters_are_not_memorised()
    {
        // Three columns and half of the noise belong to the cluster, so a search that trusts the rows finds curves in them.
        var errors = Enumerable
            .Range(0, 8)
            .Select(seed =>
            {
                int[] clusters = [.. Enumerable.Range(0, 900).Select(row => row / 30)];
                var (own, shared) = (Uniform(900, 1, seed), Uniform(30, 4, seed + 100).At(clusters));
                var features = Features.Of([own.Columns[0], .. shared.Columns.Skip(1)]);
                var noise = Noisy(own, x => x[0], 1).Target.Zip(shared.Columns[0].Values, (y, u) => y + 3 * (u - 0.5));
                var task = new LearningTask(features, noise, TargetKind.Continuous);
                return (
                    Told: Error(Learner.Default, task.WithClusters(clusters), x => x[0]),
                    Untold: Error(Learner.Default, task, x => x[0])
                );
            })
            .ToList();
        Assert.InRange(errors.Sum(each => each.Told), 0, errors.Sum(each => each.Untold) / 3);
    }

    [Fact]
    public void A_product_is_found_among_sixty_columns()
    {
        static double Saddle(IReadOnlyList<double> x) => 8 * (x[17] - 0.5) * (x[52] - 0.5);
        var fresh = Uniform(1000, 60, seed: 7);
        var model = Learner.Default.Fit(Noisy(Uniform(900, 60), Saddle, 1));
        // The variance of the product is 4/9.
        Assert.InRange(MeanSquaredError(model.Predict(fresh), fresh.Map(Saddle)), 0, 0.05);
    }

    [Theory]
    [InlineData(99, true)]
    [InlineData(100, false)]
    public void A_fit_says_when_it_could_not_look_for_interactions(int rows, bool lacked) =>
        Assert.Equal(lacked, Learner.Default.Fit(Noisy(Uniform(rows, 2), x => x[0], 1)).Summary.LackedInteractions);

    [Fact]
    public void A_small_separated_sample_gives_no_certainty()
    {
        var model = Learner.Default.Fit(Binary(Uniform(24, 4), x => x[0] > 0.5 ? 1 : 0));
        Assert.False(model.Summary.Separated);
        Assert.All(model.Predict(Fresh), value => Assert.InRange(value, 1e-5, 1 - 1e-5));
    }

    [Fact]
    public void Where_a_glm_is_right_it_loses_little()
    {
        static double Chance(IReadOnlyList<double> x) => 1 / (1 + Math.Exp(1 - 3 * x[0] + 2 * x[1] - x[2]));
        var tasks = Enumerable.Range(10, 12).Select(seed => Binary(Uniform(600, 4, seed), Chance)).ToList();
        Assert.InRange(
            tasks.Sum(task => Error(Learner.Default, task, Chance)),
            0,
            1.5 * tasks.Sum(task => Error(Learner.Glm, task, Chance))
        );
    }

    [Fact]
    public void Where_a_glm_is_wrong_it_is_far_better()
    {
        static double Mean(IReadOnlyList<double> x) => Math.Sin(6 * x[0]) + 8 * (x[1] - 0.5) * (x[2] - 0.5);
        var task = Noisy(Uniform(600, 4), Mean, 1);
        Assert.InRange(Error(Learner.Default, task, Mean), 0, Error(Learner.Glm, task, Mean) / 10);
    }

    private static Dictionary<string, LearnerScore> Members(LearningTask task) =>
        Learner.Default.Fit(task).Summary.Learners.ToDictionary(score => score.Name);

    private static double Error(ILearner learner, LearningTask task, Func<IReadOnlyList<double>, double> truth) =>
        MeanSquaredError(learner.Fit(task).Predict(Fresh), Fresh.Map(truth));
}
