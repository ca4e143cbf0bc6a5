using System.Text;

namespace Nde.Cli;

/// <summary>Standard error. If it is full or closed there is nowhere to say so, so the work goes on without it.</summary>
internal sealed class MessageWriter(TextWriter target) : TextWriter
{
    /// <summary>Whether something that was written, perhaps a warning, never arrived.</summary>
    public bool HasLostText { get; private set; }

    public override Encoding Encoding => target.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + target.NewLine);

    public override void Write(string? value)
    {
        try
        {
            target.Write(value);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            HasLostText = true;
        }
    }
}
