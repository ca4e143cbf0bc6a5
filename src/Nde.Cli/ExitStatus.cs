namespace Nde.Cli;

/// <summary>Scripts depend on these.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int NotVerified = 3;
    public const int Interrupted = 130;
}
