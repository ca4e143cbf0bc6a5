using Nde.Support;

namespace Nde.Studies;

/// <summary>Runs a study's jobs side by side. Making one checks that the study can run.</summary>
/// <param name="study">What to run.</param>
/// <param name="execution">Gives the threads, progress and cancellation, none of which can change the results.</param>
internal sealed class StudyRunner(StudyDefinition study, AnalysisSettings execution)
{
    private readonly NuisanceLearners _learners = Prepare(study);

    /// <summary>Runs the whole study, and stores nothing.</summary>
    public StudyResults Run()
    {
        var jobs = new Attempt[study.JobCount][];
        Run(Rows.All(study.JobCount), record => jobs[record.Job] = record.Attempts);
        return StudyResults.Of(study, jobs);
    }

    /// <param name="jobs">What is left to do.</param>
    /// <param name="keep">Gets each job as it ends, from any thread.</param>
    public void Run(IEnumerable<int> jobs, Action<JobRecord> keep)
    {
        // Going across the cells, and not through them one by one, keeps progress in step with time.
        int[] queue = [.. jobs.OrderBy(job => job % study.Replicates)];
        var done = 0;
        Workers.Map(queue.Length, execution.Threads, RunJob, execution.Cancellation);

        int RunJob(int place)
        {
            keep(
                new(
                    queue[place],
                    study.Run(queue[place], _learners, ImputationLearner.For(_learners), execution.Cancellation)
                )
            );
            execution.Progress.Report((double)Interlocked.Increment(ref done) / queue.Length);
            return place;
        }
    }

    private static NuisanceLearners Prepare(StudyDefinition study)
    {
        var options = Plans.PlanOptions.All.Where(option =>
            option.Key.StartsWith("learners", StringComparison.Ordinal)
        );
        var learners = options
            .Aggregate(new Plans.AnalysisPlan(), (plan, option) =>
                study.Options.TryGetValue(option.Name, out var text) ? option.Apply(plan, text) : plan
            )
            .Learners;
        study.RequireWorkable(learners, ImputationLearner.For(learners));
        return learners;
    }
}
