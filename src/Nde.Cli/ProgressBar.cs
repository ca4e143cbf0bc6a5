using System.Diagnostics;

namespace Nde.Cli;

/// <summary>One line on a terminal, with the time remaining. It shows nothing in a pipe, or for work that is quick.</summary>
internal sealed class ProgressBar(Terminal terminal, string label) : IProgress<double>, IDisposable
{
    private const int Cells = 30;

    // The first steps of the work are not typical of the rest.
    private const double LeastToJudgeBy = 0.1;
    private static readonly TimeSpan TimeToJudgeBy = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.1);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _gate = new();

    private int _width;

    // Reading a large file comes before the first report, and says nothing of how fast the rest goes.
    private TimeSpan? _start;

    /// <summary>Nothing is drawn before this much time has passed.</summary>
    public TimeSpan NextDraw { get; set; } = 3 * Pause;

    public void Report(double value)
    {
        lock (_gate)
        {
            _start ??= value <= 0 ? _clock.Elapsed : TimeSpan.Zero;
            if (!terminal.IsInteractive || value <= 0 || _clock.Elapsed < NextDraw)
                return;
            NextDraw = _clock.Elapsed + Pause;
            var line = Line(label, value, _clock.Elapsed - _start.Value);
            terminal.Error.Write($"\r{line.PadRight(_width)}");
            _width = line.Length;
        }
    }

    public void Dispose()
    {
        if (_width > 0)
            terminal.Error.Write($"\r{new string(' ', _width)}\r");
    }

    public static string Line(string label, double done, TimeSpan elapsed)
    {
        var seconds = (long)Math.Ceiling(elapsed.TotalSeconds * (1 - done) / done);
        var left =
            seconds < 120 ? $"{seconds} s"
            : seconds < 7200 ? $"{seconds / 60} min"
            : $"{seconds / 3600} h";
        var bar = $"{label} [{new string('#', (int)(done * Cells)).PadRight(Cells, '.')}] {(int)(100 * done)}%";
        return done < LeastToJudgeBy && elapsed < TimeToJudgeBy ? bar : $"{bar}, about {left} left";
    }
}
