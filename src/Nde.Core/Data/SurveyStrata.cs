using Nde.Support;

namespace Nde.Data;

/// <summary>A survey's strata, within each of which clusters were drawn apart from the others'. Without clusters, each row is one.</summary>
internal sealed class SurveyStrata
{
    public SurveyStrata(IReadOnlyList<int> strata, int[] clusters, int clusterCount)
    {
        OfRow = Rows.Codes(strata);
        OfCluster = clusters.Length == 0 ? OfRow : new int[clusterCount];
        for (var row = 0; row < clusters.Length; row++)
            OfCluster[clusters[row]] = OfRow[row];
        Sizes = new int[OfRow.Max() + 1];
        foreach (var stratum in OfCluster)
            Sizes[stratum]++;
        if (Freedom < 1)
            throw new InputException(
                "Every stratum holds a single cluster, so no standard error exists. Check `strata` and `cluster`, or merge neighbouring strata."
            );
    }

    public int[] OfRow { get; }
    public int[] OfCluster { get; }

    /// <summary>The number of clusters in each stratum.</summary>
    public int[] Sizes { get; }

    /// <summary>The design's degrees of freedom.</summary>
    public int Freedom => OfCluster.Length - Sizes.Length;

    /// <summary>
    /// From the clusters' totals, scores whose squares add up to the variance. A cluster that is alone in its stratum is
    /// compared with the whole sample's mean of 0, which errs on the large side.
    /// </summary>
    public double[] Scores(double[] totals)
    {
        var sums = new double[Sizes.Length];
        for (var cluster = 0; cluster < totals.Length; cluster++)
            sums[OfCluster[cluster]] += totals[cluster];
        return Rows.Map(totals.Length, cluster =>
            Sizes[OfCluster[cluster]] is > 1 and var size
                ? Math.Sqrt(size / (size - 1.0)) * (totals[cluster] - sums[OfCluster[cluster]] / size)
                : totals[cluster]
        );
    }

    /// <summary>Each row's fold. A stratum's clusters go to different folds, so that no fit lacks a whole stratum.</summary>
    public int[] Deal(int[] clusters, int count, long seed)
    {
        var folds = new int[OfCluster.Length];
        foreach (
            var (turn, cluster) in new SeededRandom(seed)
                .Permutation(folds.Length)
                .OrderBy(each => OfCluster[each])
                .Index()
        )
            folds[cluster] = turn % count;
        return folds.At(clusters);
    }

    /// <summary>Rao and Wu's resample: from each stratum one cluster fewer than it has, with the factor that makes up for it.</summary>
    public IEnumerable<(int Cluster, double Factor)> Resample(SeededRandom random) =>
        from stratum in Rows.All(OfCluster.Length).GroupBy(cluster => OfCluster[cluster])
        let members = stratum.ToArray()
        from draw in Enumerable.Range(0, members.Length > 1 ? members.Length - 1 : random.Next(2))
        select (members[random.Next(members.Length)], members.Length > 1 ? members.Length / (members.Length - 1.0) : 2);
}
