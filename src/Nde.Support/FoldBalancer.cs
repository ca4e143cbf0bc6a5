namespace Nde.Support;

/// <summary>Deals rows to folds so that each fold gets its share of every stratum. It serves inner folds too.</summary>
internal static class FoldBalancer
{
    /// <summary>Each row's fold. No fold is empty unless there are fewer rows, or clusters, than folds.</summary>
    /// <param name="strata">A small non-negative code per row.</param>
    /// <param name="clusters">A code per row; rows that share one stay together. Empty when rows are independent.</param>
    /// <param name="count">The number of folds.</param>
    /// <param name="seed">Fixes the deal.</param>
    public static int[] Assign(int[] strata, int[] clusters, int count, long seed)
    {
        var random = new SeededRandom(seed);
        var sizes = new int[strata.Length == 0 ? 0 : strata.Max() + 1];
        foreach (var stratum in strata)
            sizes[stratum]++;
        return clusters.Length == 0
            ? DealRows(strata, sizes, count, random)
            : DealClusters(strata, sizes, Rows.Codes(clusters), count, random);
    }

    // Each stratum is dealt round the folds, starting where the one before it stopped.
    private static int[] DealRows(int[] strata, int[] sizes, int count, SeededRandom random)
    {
        var turn = new int[sizes.Length];
        for (var stratum = 1; stratum < sizes.Length; stratum++)
            turn[stratum] = turn[stratum - 1] + sizes[stratum - 1];

        var folds = new int[strata.Length];
        foreach (var row in random.Permutation(strata.Length))
            folds[row] = turn[strata[row]]++ % count;
        return folds;
    }

    // Larger clusters first, each to the fold that holds the least of what it brings; rare strata count most.
    private static int[] DealClusters(int[] strata, int[] sizes, int[] clusters, int count, SeededRandom random)
    {
        var (clusterCount, width) = (clusters.Max() + 1, sizes.Length);
        var shares = new double[clusterCount * width];
        var members = new int[clusterCount];
        for (var row = 0; row < strata.Length; row++)
        {
            shares[clusters[row] * width + strata[row]] += 1.0 / sizes[strata[row]];
            members[clusters[row]]++;
        }

        var held = new double[count * width];
        var heldRows = new int[count];
        var foldOfCluster = new int[clusterCount];
        foreach (var cluster in random.Permutation(clusterCount).OrderByDescending(c => int.Log2(members[c])))
        {
            var (best, least) = (0, (Crowding: double.MaxValue, Rows: 0));
            for (var fold = 0; fold < count; fold++)
            {
                var crowding = 0.0;
                for (var stratum = 0; stratum < width; stratum++)
                    crowding += held[fold * width + stratum] * shares[cluster * width + stratum];
                if ((crowding, heldRows[fold]).CompareTo(least) < 0)
                    (best, least) = (fold, (crowding, heldRows[fold]));
            }
            for (var stratum = 0; stratum < width; stratum++)
                held[best * width + stratum] += shares[cluster * width + stratum];
            heldRows[best] += members[cluster];
            foldOfCluster[cluster] = best;
        }
        return foldOfCluster.At(clusters);
    }
}
