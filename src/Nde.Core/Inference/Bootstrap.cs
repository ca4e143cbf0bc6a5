using Nde.Estimands;
using Nde.Nuisance;
using Nde.Support;

namespace Nde.Inference;

/// <summary>
/// Standard errors from resampling the cohort's clusters, sampled into phase two or not. Each resample works out its own
/// sampling fractions and censoring weights, so their uncertainty counts.
/// </summary>
internal static class Bootstrap
{
    public const int StepsPerResample = 3;

    private const int MostDraws = 50;

    /// <param name="estimator">What the values are labelled with.</param>
    /// <param name="cohort">The sample before any reduction to phase two.</param>
    /// <param name="values">The estimator: its means from a cohort.</param>
    public static Means Means(
        Estimator estimator,
        FitContext cohort,
        Func<FitContext, IEnumerable<(Quantity Quantity, double Value)>> values
    )
    {
        var (sample, settings) = (cohort.Sample, cohort.Settings);
        int[][] members =
            sample.Clusters.Length == 0
                ? []
                : [.. Rows.All(sample.RowCount).GroupBy(row => sample.Clusters[row]).Select(group => group.ToArray())];

        double[] Replicate(int number)
        {
            var seed = SeededRandom.Derive(cohort.Seed, number);
            var resample = cohort with { Sample = Resample(sample, members, new SeededRandom(seed)), Seed = seed };
            double[] replicate = [.. values(resample).Select(entry => entry.Value)];
            cohort.Meter.Advance(StepsPerResample);
            return replicate;
        }

        var estimates = values(cohort).ToList();
        var replicates = Workers.Map(settings.Resamples, settings.Threads, Replicate, settings.Cancellation);
        ErrorSource Error(int index)
        {
            var error = ErrorSource.FromResamples(sample, Array.ConvertAll(replicates, replicate => replicate[index]));
            var mean = estimates[index].Quantity;
            return settings.IsPlain
                ? error
                : error.RestingOn(Evidence.OfArm(sample, mean.Arm, mean == Quantity.Natural(mean.Arm, mean.Arm)));
        }
        return new(
            estimator,
            sample,
            estimates.Select((entry, index) => (entry.Quantity, new Estimate(entry.Value, Error(index))))
        );
    }

    // A draw that could not be analysed, say with nobody sampled in a stratum, is drawn again.
    private static Sample Resample(Sample sample, int[][] members, SeededRandom random)
    {
        for (var draw = 1; ; draw++)
        {
            var drawn = new int[sample.ClusterCount];
            for (var i = 0; i < drawn.Length; i++)
                drawn[i] = random.Next(drawn.Length);
            int[] rows = members.Length == 0 ? drawn : [.. drawn.SelectMany(cluster => members[cluster])];
            // Copies of a row share a cluster, so that no learner validates on what it was trained on.
            var clusters = members.Length == 0 ? rows : sample.Clusters.At(rows);
            try
            {
                return Sample.Of(sample.Source.At(rows) with { Clusters = Frozen.Own(clusters) });
            }
            catch (InputException failure) when (draw == MostDraws)
            {
                throw new InputException(
                    $"The sample is too sparse to bootstrap: use tmle or one-step. In its resamples: {failure.Message}",
                    failure
                );
            }
            catch (InputException)
            {
                continue;
            }
        }
    }
}
