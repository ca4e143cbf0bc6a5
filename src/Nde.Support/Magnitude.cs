namespace Nde.Support;

internal static class Magnitude
{
    /// <summary>Fourth powers of anything larger than this limit overflow.</summary>
    public static bool IsUsable(double value) => Math.Abs(value) <= 1e50;
}
