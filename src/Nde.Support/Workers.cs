using System.Collections.Concurrent;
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
        var failures = new ConcurrentDictionary<int, ExceptionDispatchInfo>();
        var next = -1;

        void Work()
        {
            while (failures.IsEmpty && Interlocked.Increment(ref next) is var index && index < count)
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    results[index] = job(index);
                }
                catch (Exception failure)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(failure);
                }
            }
        }

        var helpers = new Task[Math.Max(Math.Min(threads, count) - 1, 0)];
        for (var i = 0; i < helpers.Length; i++)
            helpers[i] = Task.Run(Work, CancellationToken.None);
        Work();
        Task.WaitAll(helpers, CancellationToken.None);

        if (!failures.IsEmpty)
            failures[failures.Keys.Min()].Throw();
        return results;
    }
}
