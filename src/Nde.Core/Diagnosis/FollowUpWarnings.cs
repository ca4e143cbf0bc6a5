using Nde.Nuisance;
using Nde.Support;

namespace Nde.Diagnosis;

/// <summary>Warnings about outcomes that are not known.</summary>
internal static class FollowUpWarnings
{
    private const double MostCensored = 0.5;
    private const double NextToNoChance = 0.02;
    private const double LeastShareUnreached = 0.01;
    private const int FewestUnreached = 10;

    // How unlikely a run of rows that all left early must be before chance no longer explains it.
    private const double Coincidence = 1e-6;

    /// <summary>Where nobody can be followed to the horizon, only the events are ever known, and no weight can mend that.</summary>
    public static IEnumerable<Notice> UnreachedHorizon(Sample cohort, bool isPlain)
    {
        if (cohort.Source.FollowUp?.Raw is not { } times || !cohort.HasCensoring)
            yield break;
        var hazards = new CensoringCurve(cohort, isPlain).HazardToHorizon;
        int[] byModel =
        [
            .. Rows.Where(hazards.Length, row => hazards[row] > -Math.Log(NextToNoChance))
                .OrderByDescending(row => hazards[row]),
        ];
        var unreached = cohort
            .Covariates.Columns.SelectMany(column =>
                (int[][])[EndUnreached(cohort, column, 1), EndUnreached(cohort, column, -1)]
            )
            .Prepend(byModel)
            .MaxBy(rows => rows.Length)!;
        var share = unreached.Sum(row => cohort.Weights[row]) / cohort.RowCount;
        if (share < LeastShareUnreached || unreached.Length < FewestUnreached)
            yield break;

        var reach = unreached.Take(Math.Max(FewestUnreached, cohort.RowCount / 100)).Max(row => times[row]);
        yield return Notice.Of(
            "unreached-horizon",
            $"Given their covariates, {100 * share:F0}% of the cohort had next to no chance of being followed to time {cohort.Source.Horizon}, as happens to those who enrol late. Among them only the events are known, so the risks are too high and the effects are biased. Choose a `horizon` of at most {reach:G3}, which all could reach, or leave out the covariates that mark the time of entry."
        );
    }

    public static IEnumerable<Notice> HeavyCensoring(Sample cohort)
    {
        var unknown = cohort.Known.Count(known => !known);
        var advice = cohort.Source.FollowUp is null
            ? "Report how those rows differ from the rest."
            : "Compare an earlier `horizon`.";
        if (unknown > MostCensored * cohort.RowCount)
            yield return Notice.Of(
                "heavy-censoring",
                $"The outcome is unknown for {unknown} of {cohort.RowCount} rows, so the others stand for them. That is right only if leaving depends on nothing but the exposure and the covariates. {advice}"
            );
    }

    // The rows at one end of a covariate, beyond everyone who reached the horizon. The model can miss so sharp an edge.
    private static int[] EndUnreached(Sample cohort, Variable column, int side)
    {
        var (values, times) = (column.Raw, cohort.Source.FollowUp!.Raw);
        var reached = Rows.Where(times.Length, row => times[row] >= cohort.Source.Horizon);
        var edge = reached.Max(row => side * values[row]);
        var beyond = Rows.Where(times.Length, row => side * values[row] > edge);
        var leaving = cohort.Known.Count(known => !known);
        var chance = Math.Pow((double)leaving / (leaving + reached.Length), beyond.Count(row => !cohort.Known[row]));
        return chance < Coincidence ? [.. beyond.OrderByDescending(row => side * values[row])] : [];
    }
}
