namespace Nde.Output;

internal static class Holm
{
    /// <summary>One member's step-down adjusted p-value. A member without a p-value still counts as a test that was tried.</summary>
    public static double Adjust(double pValue, IReadOnlyList<double> family) =>
        family
            .Where(other => other <= pValue)
            .Order()
            .Select((other, rank) => Math.Min(1, (family.Count - rank) * other))
            .DefaultIfEmpty(double.NaN)
            .Max();
}
