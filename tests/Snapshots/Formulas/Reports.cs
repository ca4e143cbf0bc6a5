namespace Nde.Tests.Snapshots.Formulas;

/// <summary>Adds each report of progress to a list, at once and on the thread that made it.</summary>
internal sealed class Reports(List<double> shares) : IProgress<double>
{
    public void Report(double value) => shares.Add(value);
}
