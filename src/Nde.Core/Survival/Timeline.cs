using Nde.Support;

namespace Nde.Survival;

/// <summary>How a row's follow-up ended. The first three index the hazards.</summary>
internal enum Ending
{
    Censored,
    Event,
    Competing,
    Horizon,
}

/// <summary>
/// A sample's follow-up, cut into a few dozen cells so that the work is linear in the rows, and those into a few periods
/// within which a learned relative hazard is constant. No time is rounded: a cell counts for the part that a row was at risk.
/// </summary>
internal sealed class Timeline
{
    private const int CellsPerKind = 12;
    private const int MostPeriods = 5;
    private const int EndingsPerPeriod = 30;

    private readonly Lazy<Clock> _byArm;
    private readonly Lazy<Clock> _pooled;
    private readonly int[][] _periods;

    public Timeline(Sample sample)
    {
        var source = sample.Source;
        (Sample, Times) = (sample, source.FollowUp!.Raw);
        // A row that enters at 0 is at risk of an event at 0.
        Entries = Rows.Map(Times.Length, row => source.Entry?.Raw[row] is > 0 and var entry ? entry : -1);
        Endings =
        [
            .. Times.Select(
                (time, row) =>
                    time > source.Horizon ? Ending.Horizon
                    : source.Outcome.Raw[row] == 1 ? Ending.Event
                    : source.Competing?.Raw[row] == 1 ? Ending.Competing
                    : time < source.Horizon ? Ending.Censored
                    : Ending.Horizon
            ),
        ];

        var times = Array.ConvertAll([Ending.Censored, Ending.Event, Ending.Competing], ending =>
            Times.Where((_, row) => Endings[row] == ending && sample.Weights[row] > 0).Order().ToArray()
        );
        double[] entries = [.. Entries.Where(entry => entry > 0 && entry < source.Horizon).Order()];
        Edges =
        [
            .. times.Append(entries).SelectMany(each => Quantiles(each, CellsPerKind)).Union(source.Horizons).Order(),
        ];
        ExitCells = Array.ConvertAll(Times, CellOf);
        HasCompeting = times[(int)Ending.Competing].Length > 0;
        _periods = Array.ConvertAll(times, each =>
        {
            int[] lastCells =
            [
                .. Quantiles(each, Math.Clamp(each.Length / EndingsPerPeriod, 1, MostPeriods))
                    .Select(CellOf)
                    .Distinct()
                    .SkipLast(1),
            ];
            return Array.ConvertAll(Rows.All(Edges.Length), cell => lastCells.Count(last => last < cell));
        });
        (_byArm, _pooled) = (new(() => new(this, sample.Arm)), new(() => new(this, new int[Times.Length])));
    }

    public Sample Sample { get; }
    public double[] Times { get; }

    /// <summary>A row is at risk after this time.</summary>
    public double[] Entries { get; }

    public Ending[] Endings { get; }

    /// <summary>The last time of each cell. Every horizon is among them.</summary>
    public double[] Edges { get; }

    /// <summary>The cell in which each row's follow-up ended, or their number if it outlasted them.</summary>
    public int[] ExitCells { get; }

    public bool HasCompeting { get; }

    /// <summary>One for each arm, or one for everyone.</summary>
    public Clock ClockFor(bool byArm) => (byArm ? _byArm : _pooled).Value;

    /// <summary>Each cell's period. The periods hold about equally many endings of this kind.</summary>
    public int[] Periods(Ending ending) => _periods[(int)ending];

    public int CellOf(double time) => Array.BinarySearch(Edges, time) is var found && found >= 0 ? found : ~found;

    // Where there are no more distinct times than cells, each is a cell of its own.
    private static double[] Quantiles(double[] sorted, int count) =>
        count == CellsPerKind && sorted.Distinct().Take(count + 1).ToArray() is var distinct && distinct.Length <= count
            ? distinct
        : sorted.Length == 0 ? []
        : [.. Enumerable.Range(1, count).Select(step => sorted[(int)(((long)step * sorted.Length - 1) / count)])];
}
