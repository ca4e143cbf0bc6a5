using System.Runtime.ExceptionServices;

namespace Nde.Support;

internal static class Workers
{
    /// <summary>
    /// Runs numbered jobs in parallel and returns their results in order. Of several failures the lowest-numbered is
    /// thrown, so that errors too are the same at any thread count.
    /// </summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> job, CancellationToken cancellation)
    {
        var results = new T[count];
        Run(count, threads, index => results[index] = job(index), cancellation);
        return results;
    }

    /// <summary>The same for jobs that return nothing.</summary>
    public static void Run(int count, int threads, Action<int> job, CancellationToken cancellation)
    {
        var failures = new ExceptionDispatchInfo?[count];
        var (next, hasFailed) = (-1, false);

        void Work()
        {
            while (!Volatile.Read(ref hasFailed) && Interlocked.Increment(ref next) is var index && index < count)
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    job(index);
                }
                catch (Exception failure)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(failure);
                    Volatile.Write(ref hasFailed, true);
                }
            }
        }

        // Threads of its own end with the work. The pool's take longer to start, and spin while they wait for more.
        var helpers = new Thread[Math.Max(Math.Min(threads, count) - 1, 0)];
        for (var i = 0; i < helpers.Length; i++)
            (helpers[i] = new(Work) { IsBackground = true }).Start();
        Work();
        foreach (var helper in helpers)
            helper.Join();

        foreach (var failure in failures)
            failure?.Throw();
    }
}
