using Nde.Support;

namespace Nde;

/// <summary>Who had the mediators measured, and with what probability. In each method, <c>sampled</c> is 1 for them.</summary>
public sealed record PhaseTwo
{
    private PhaseTwo(Variable sampled)
    {
        ArgumentNullException.ThrowIfNull(sampled);
        Sampled = sampled;
    }

    internal Variable Sampled { get; init; }
    internal Variable? Probability { get; private init; }
    internal Variable? Weight { get; private init; }
    internal IReadOnlyList<int>? Strata { get; private init; }
    internal IReadOnlyList<string> StratumNames { get; private init; } = Frozen.Empty<string>();

    /// <summary>Known sampling probabilities, which are needed for the sampled rows only.</summary>
    public static PhaseTwo ByProbability(Variable sampled, Variable probability) =>
        new(sampled) { Probability = probability };

    /// <summary>Known sampling weights: one over the probabilities.</summary>
    public static PhaseTwo ByWeight(Variable sampled, Variable weight) => new(sampled) { Weight = weight };

    /// <summary>The probability is the sampled fraction among the rows with the same label.</summary>
    public static PhaseTwo ByStrata(Variable sampled, IEnumerable<string> strata)
    {
        var labels = strata.ToArray();
        return ByStrata(sampled, Rows.Codes(labels), labels.Distinct());
    }

    /// <summary>The strata are exposure × outcome. The outcome must be binary.</summary>
    public static PhaseTwo ByExposureAndOutcome(Variable sampled) => new(sampled);

    /// <summary>Each row's code indexes the names, which read like <c>trt = 1, infected = 0</c>.</summary>
    internal static PhaseTwo ByStrata(Variable sampled, int[] codes, IEnumerable<string> names) =>
        new(sampled) { Strata = Frozen.Own(codes), StratumNames = names.Freeze() };

    /// <summary>The same design, except that these rows were certain to be in phase two.</summary>
    internal PhaseTwo WithCertain(Func<int, bool> isCertain)
    {
        Variable? One(Variable? column) =>
            column?.Holding(Rows.Map(column.Raw.Length, row => isCertain(row) ? 1 : column.Raw[row]));
        const string Name = "of the unexposed";
        var names = StratumNames.Union([Name]).Freeze();
        return this with
        {
            Sampled = One(Sampled)!,
            Probability = One(Probability),
            Weight = One(Weight),
            Strata = Strata?.Select((code, row) => isCertain(row) ? names.Count - 1 : code).Freeze(),
            StratumNames = Strata is null ? StratumNames : names,
        };
    }

    internal PhaseTwo At(int[] rows) =>
        this with
        {
            Sampled = Sampled.At(rows),
            Probability = Probability?.At(rows),
            Weight = Weight?.At(rows),
            Strata = Strata is null ? null : Frozen.Own(Strata.Raw().At(rows)),
        };
}
