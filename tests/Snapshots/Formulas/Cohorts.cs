using Nde.Learners;

namespace Nde.Tests.Snapshots.Formulas;

/// <summary>Small samples without randomness, whose results can be worked out by hand.</summary>
internal static class Cohorts
{
    public static NuisanceLearners Glm { get; } = new(Learner.Glm);

    public static AnalysisSettings Unsplit { get; } = AnalysisSettings.Default.WithFolds(1).WithThreads(1);

    /// <summary>The odd rows are exposed, and the mediator is the same in each pair of rows.</summary>
    public static Observations Of(int rows, Func<int, double> outcome) =>
        new(
            Column("A", rows, row => row % 2),
            Features.Of(Column("Z", rows, row => row / 2 % 5)),
            Column("Y", rows, outcome)
        );

    public static Variable Column(string name, int rows, Func<int, double> value) =>
        new(name, Enumerable.Range(0, rows).Select(value));

    public static double Wavy(int row) => 3 + row % 2 + Math.Sin(row * row);

    public static Means MeansOf(Observations data, AnalysisSettings settings) =>
        Means.Of(CrossFitting.Fit(Protocol.Of(Sample.Of(data), Glm, settings)))[0];

    public static void AssertRefused(Func<object> action, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(action).Message, StringComparison.Ordinal);
}
