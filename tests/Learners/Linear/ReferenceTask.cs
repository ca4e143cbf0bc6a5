using System.Globalization;
using System.Text.Json.Nodes;
using Nde.Learners;
using static Nde.Tests.Learners.Flexible.Problems;

namespace Nde.Tests.Learners.Linear;

/// <summary>One of the three simulated tasks, with what R's packages made of it.</summary>
internal sealed class ReferenceTask
{
    private const int FeatureCount = 10;

    private readonly Features _test;
    private readonly double[] _truth;
    private readonly JsonNode _expected;

    public ReferenceTask(string name)
    {
        var sets = File.ReadLines(Repository.Reference($"learners/{name}.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToLookup(cells => cells[^1]);
        double[] Column(string set, int index) =>
            [.. sets[set].Select(cells => double.Parse(cells[index], CultureInfo.InvariantCulture))];
        Features FeaturesOf(string set) => Columns([.. Enumerable.Range(0, FeatureCount).Select(j => Column(set, j))]);

        var kind = name == "binary" ? TargetKind.Probability : TargetKind.Continuous;
        Training = new LearningTask(FeaturesOf("train"), Column("train", FeatureCount + 1), kind).WithWeights(
            Column("train", FeatureCount)
        );
        (_test, _truth) = (FeaturesOf("test"), Column("test", FeatureCount + 2));
        _expected = JsonNode.Parse(File.ReadAllText(Repository.Reference("learners/expected.json")))![name]!;
    }

    public LearningTask Training { get; }

    /// <summary>The intercept, then one coefficient per column in its own units.</summary>
    public static double[] Coefficients(ILearner learner, LearningTask task)
    {
        var model = (LinearModel)learner.Fit(task);
        var original = new double[task.Features.ColumnCount + 1];
        original[0] = model.Coefficients[0];
        foreach (var (term, coefficient) in model.Design.Mains.Zip(model.Coefficients.Skip(1)))
        {
            original[term.Column + 1] = coefficient * term.Scale;
            original[0] -= coefficient * term.Scale * term.Centre;
        }
        return original;
    }

    public double[] PeerCoefficients(string fit) => [.. _expected["coefficients"]![fit]!.AsArray().GetValues<double>()];

    public double PeerError(string fit) => (double)_expected["test_error"]![fit]!;

    public double TestError(ILearner learner) => TestError(learner, Training.Seed);

    public double TestError(ILearner learner, long seed) =>
        MeanSquaredError(learner.Fit(Training.WithSeed(seed)).Predict(_test), _truth);
}
