using Nde.Learning;
using Nde.Support;

namespace Nde.Survival;

/// <summary>
/// The hazard of one kind of ending relative to the baseline, by any learner. A classifier is taught to tell endings from
/// time at risk, and its odds are then the relative hazard. So a logistic regression is a proportional-hazards model.
/// </summary>
internal sealed class HazardModel
{
    // Rows at risk say little once they far outnumber the endings, so in large samples they are thinned.
    private const int AtRiskPerEnding = 5;
    private const int FewestAtRisk = 2000;
    private const double MostCertain = 0.995;

    private readonly int _periods;
    private readonly Regression? _classifier;

    // What the classifier's odds are multiplied by; without a classifier, the relative hazard itself.
    private readonly double _factor;

    /// <param name="line">The follow-up.</param>
    /// <param name="clock">The baseline.</param>
    /// <param name="ending">Whose hazard it is.</param>
    /// <param name="training">The rows to learn from, with their weights and features.</param>
    /// <param name="learn">Fits the classifier.</param>
    public HazardModel(
        Timeline line,
        Clock clock,
        Ending ending,
        (int[] Rows, double[] Weights, Features Features) training,
        Func<LearningTask, Regression> learn
    )
    {
        var (rows, weights, features) = training;
        var periodOf = line.Periods(ending);
        _periods = periodOf[^1] + 1;
        int[] starts =
        [
            .. Enumerable.Range(0, _periods).Select(period => Array.IndexOf(periodOf, period)),
            periodOf.Length,
        ];

        List<(int Person, int Period, double Weight)> endings = [],
            atRisk = [];
        for (var i = 0; i < rows.Length; i++)
        {
            if (line.Endings[rows[i]] == ending && line.Entries[rows[i]] < line.Times[rows[i]])
                endings.Add((i, periodOf[line.ExitCells[rows[i]]], weights[i]));
            for (var period = 0; period < _periods; period++)
            {
                if (clock.Exposure(ending, rows[i], starts[period], starts[period + 1]) is > 0 and var exposure)
                    atRisk.Add((i, period, weights[i] * exposure));
            }
        }
        if (endings.Count == 0 || atRisk.Count == 0)
            return;
        var expected = atRisk.Sum(each => each.Weight);
        if (features.ColumnCount == 0)
        {
            _factor = endings.Sum(each => each.Weight) / expected;
            return;
        }

        var stride = Math.Clamp(atRisk.Count / Math.Max(FewestAtRisk, AtRiskPerEnding * endings.Count), 1, _periods);
        atRisk.RemoveAll(each =>
            (ulong)SeededRandom.Derive(rows[each.Person]) % (ulong)stride != (ulong)(each.Period % stride)
        );
        // A row at risk gets about the weight of its person, which keeps the probabilities in a learner's usual range.
        _factor = atRisk.Sum(each => weights[each.Person]) / expected;
        var scale = _factor * expected / atRisk.Sum(each => each.Weight);

        (int Person, int Period, double Weight)[] all = [.. endings, .. atRisk];
        var people = Array.ConvertAll(all, each => each.Person);
        var clusters = line.Sample.Clusters.Length == 0 ? people : line.Sample.Clusters.At(rows.At(people));
        _classifier = learn(
            new LearningTask(
                InPeriods(features.At(people), row => all[row].Period),
                Rows.Map(all.Length, row => row < endings.Count ? 1 : 0),
                TargetKind.Probability,
                Rows.Map(all.Length, row => all[row].Weight * (row < endings.Count ? 1 : scale))
            ).WithClusters(Frozen.Own(clusters))
        );
    }

    /// <summary>By period and then row.</summary>
    public double[][] Relative(Features features) =>
        [
            .. Enumerable
                .Range(0, _periods)
                .Select(period =>
                    _classifier is null
                        ? Rows.Filled(features.RowCount, _factor)
                        : Array.ConvertAll(_classifier.Predict(InPeriods(features, _ => period)), chance =>
                            _factor * chance / (1 - Math.Min(chance, MostCertain))
                        )
                ),
        ];

    // Steps serve both a linear model, which gets a level for each period, and a tree, which can split time anywhere.
    private Features InPeriods(Features features, Func<int, int> period) =>
        features.Beside(
            new Features(
                features.RowCount,
                Enumerable
                    .Range(1, _periods - 1)
                    .Select(step =>
                        Variable.Own(
                            FormattableString.Invariant($"period {step + 1} or later"),
                            Rows.Map(features.RowCount, row => period(row) >= step ? 1 : 0)
                        )
                    )
            )
        );
}
