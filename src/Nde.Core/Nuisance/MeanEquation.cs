using Nde.Estimands;

namespace Nde.Nuisance;

/// <summary>
/// A chain's efficient estimating equation, as numbers. Every estimand takes this form, so each estimator is written once:
/// φ = Σ inclusion·H·(target − fit) − d·(inclusion − C/G) + population·(what the last step passes on).
/// </summary>
/// <param name="Chain">The mean.</param>
/// <param name="Steps">From the outcome outwards. Each one's target is what the one before it passes on.</param>
/// <param name="Augmentation">Null for complete data.</param>
/// <param name="Population">For a mean among some rows, 1 over their share in those, and 0 in the others. Otherwise null.</param>
internal sealed record MeanEquation(Chain Chain, Step[] Steps, Augmentation? Augmentation, double[]? Population)
{
    /// <summary>The first step's target: the outcome, or where hazards are used, the fit plus its doubly robust residual.</summary>
    public required Responses Response { get; init; }

    /// <summary>What the plug-in estimate averages.</summary>
    public double[] PlugIn =>
        Population is null
            ? Steps[^1].Passed
            : Support.Rows.Map(Population.Length, row => Population[row] * Steps[^1].Passed[row]);

    /// <summary>φ for each row, less a value of the mean.</summary>
    public double[] Contributions(Sample sample, double mean)
    {
        var (target, last, values) = (Response.Values, Steps[^1].Passed, new double[sample.RowCount]);
        for (var i = 0; i < values.Length; i++)
            values[i] = Population is null ? last[i] - mean : Population[i] * (last[i] - mean);
        foreach (var step in Steps)
        {
            var (_, inclusion, weight, fit, _) = step;
            for (var i = 0; i < values.Length; i++)
                values[i] += inclusion[i] * weight[i] * (target[i] - fit[i]);
            target = step.NextTarget;
        }
        if (Augmentation is var (projection, censoring))
        {
            var inclusion = Steps.First(step => step.IsMeasured).Inclusion;
            for (var i = 0; i < values.Length; i++)
                values[i] -= projection[i] * (inclusion[i] - censoring[i]);
        }
        return values;
    }
}

/// <param name="IsMeasured">Whether it needs the mediators, and so phase two.</param>
/// <param name="Inclusion">The sampling and censoring weights of the rows that have what it needs.</param>
/// <param name="Weight">H.</param>
/// <param name="Fit">The prediction of its target.</param>
/// <param name="Passed">The same fit at the changed inputs.</param>
internal sealed record Step(bool IsMeasured, double[] Inclusion, double[] Weight, double[] Fit, double[] Passed)
{
    /// <summary>What it hands on beside Passed. Null if nothing.</summary>
    public double[]? Offset { get; init; }

    public double[] NextTarget =>
        Offset is null ? Passed : Support.Rows.Map(Passed.Length, row => Passed[row] + Offset[row]);
}

/// <summary>What rows outside phase two contribute.</summary>
/// <param name="Projection">d: the steps' terms as predicted from phase one.</param>
/// <param name="CensoringWeights">C/G.</param>
internal sealed record Augmentation(double[] Projection, double[] CensoringWeights);
