using Nde.Data;
using Nde.Support;

namespace Nde;

/// <summary>A split of the rows for cross-fitting. With one fold, every fit uses all the rows.</summary>
public sealed record Folds
{
    private Folds(int[] assignment, int count) => (Assignment, Count) = (Frozen.Own(assignment), count);

    /// <summary>The number of folds.</summary>
    public int Count { get; }

    /// <summary>Each row's fold, from 0.</summary>
    public IReadOnlyList<int> Assignment { get; }

    /// <summary>Random folds that are balanced on exposure, a binary outcome and phase two, and keep clusters whole.</summary>
    /// <exception cref="InputException">There are more folds than rows or clusters.</exception>
    public static Folds Balanced(Sample sample, int count, long seed)
    {
        ArgumentNullException.ThrowIfNull(sample);
        if (count < 1 || count > sample.ClusterCount)
            throw InputException.Of(
                $"`folds` must be between 1 and the number of {(sample.Clusters.Length == 0 ? "rows" : "clusters")}, {sample.ClusterCount}, not {count}."
            );
        var strata = new int[sample.RowCount];
        if (count == 1)
            return new(strata, 1);
        if (sample is { Strata: { } design, Clusters.Length: > 0 })
            return new(design.Deal(sample.Clusters, count, seed), count);
        for (var row = 0; row < strata.Length; row++)
        {
            var phase =
                sample.SamplingWeights[row] > 0 ? 0
                : sample.Known[row] ? 1
                : 2;
            strata[row] = 4 * phase + 2 * sample.Arm[row] + (sample.HasBinaryOutcome ? (int)sample.Outcome[row] : 0);
            if (sample.Strata is { } survey)
                strata[row] = strata[row] * survey.Sizes.Length + survey.OfRow[row];
        }
        return new(FoldBalancer.Assign(strata, sample.Clusters, count, seed), count);
    }

    /// <summary>Folds chosen elsewhere: rows with the same label form one.</summary>
    /// <exception cref="InputException">The folds split a cluster.</exception>
    public static Folds Given(Sample sample, IEnumerable<int> labels)
    {
        ArgumentNullException.ThrowIfNull(sample);
        var given = labels.ToArray();
        ColumnChecks.RequireLength(sample.Source, "folds", given.Length);
        int[] distinct = [.. given.Distinct().Order()];
        var assignment = Array.ConvertAll(given, label => Array.BinarySearch(distinct, label));

        var firstRow = new Dictionary<int, int>();
        for (var row = 0; row < sample.Clusters.Length; row++)
        {
            if (
                !firstRow.TryAdd(sample.Clusters[row], row)
                && firstRow[sample.Clusters[row]] is var first
                && assignment[first] != assignment[row]
            )
                throw new InputException(
                    $"`fold-column` splits a cluster: {sample.Source.Place(first)} and {sample.Source.Place(row)} share one but are in different folds. Keep each cluster in one fold, or leave out `fold-column`."
                );
        }
        return new(assignment, distinct.Length);
    }

    /// <summary>The rows that a fold's fits predict.</summary>
    internal int[] HeldOut(int fold)
    {
        var assignment = Assignment.Raw();
        return Rows.Where(assignment.Length, row => assignment[row] == fold);
    }

    /// <summary>The rows that a fold's fits learn from.</summary>
    internal int[] Training(int fold)
    {
        var assignment = Assignment.Raw();
        return Rows.Where(assignment.Length, row => Count == 1 || assignment[row] != fold);
    }
}
