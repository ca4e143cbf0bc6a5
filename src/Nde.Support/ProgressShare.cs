namespace Nde.Support;

/// <summary>The progress of one part of some work, told as that of the whole.</summary>
internal sealed class ProgressShare(IProgress<double> whole, double start, double size) : IProgress<double>
{
    public void Report(double value) => whole.Report(Math.Min(1, start + size * value));
}
