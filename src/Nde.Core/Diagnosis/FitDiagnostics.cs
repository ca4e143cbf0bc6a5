using Nde.Nuisance;
using Nde.Support;

namespace Nde;

/// <summary>One nuisance regression over all its folds and splits.</summary>
public sealed record FitDiagnostics
{
    internal FitDiagnostics(IGrouping<string, FitRecord> records)
    {
        var fit = records.First().Fit;
        (Name, Role, Count) = (records.Key, fit.Role, records.Count());
        (IsProjection, IsOfSomeRows) = (fit.IsProjection, fit.Weight != Estimands.Node.One);
        Separated = records.Count(record => record.Summary.Separated);
        Learners = records
            .SelectMany(record => record.Summary.Learners)
            .GroupBy(score => score.Name)
            .Select(scores => Average(scores, Count))
            .Freeze();
    }

    /// <summary>Such as <c>outcome</c> or <c>exposure_given_mediators</c>.</summary>
    public string Name { get; }

    /// <summary>How often it was fitted.</summary>
    public int Count { get; }

    /// <summary>How many of those fits met separation.</summary>
    public int Separated { get; }

    /// <summary>The Super Learner's members, with their average risks and weights, and the first failure of each.</summary>
    public IReadOnlyList<LearnerScore> Learners { get; }

    /// <summary>Which learners made it.</summary>
    public LearnerRole Role { get; }

    internal bool IsProjection { get; }
    internal bool IsOfSomeRows { get; }

    private static LearnerScore Average(IGrouping<string, LearnerScore> scores, int fits) =>
        new(
            scores.Key,
            scores.Select(score => score.Risk).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average(),
            scores.Sum(score => score.Weight) / fits,
            scores.Select(score => score.Failure).FirstOrDefault(failure => failure.Length > 0) ?? ""
        );
}
