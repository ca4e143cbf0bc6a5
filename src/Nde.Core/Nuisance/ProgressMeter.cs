namespace Nde.Nuisance;

/// <summary>Turns finished steps on any thread into a share of the work that only ever grows.</summary>
internal sealed class ProgressMeter(IProgress<double> progress, long done, long totalSteps)
{
    // A fold makes about three times as many fits as a bootstrap resample.
    public const int StepsPerFold = 3;
    public const int StepsPerResample = 1;

    private readonly Lock _gate = new();

    public void Advance(long steps)
    {
        lock (_gate)
        {
            done += steps;
            progress.Report(Math.Min(1, (double)done / totalSteps));
        }
    }
}
