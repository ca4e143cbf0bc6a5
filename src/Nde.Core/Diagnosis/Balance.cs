namespace Nde;

/// <summary>One column's difference between the exposed and the unexposed, in pooled standard deviations.</summary>
public sealed record Balance
{
    internal Balance(string column, bool isMediator) => (Column, IsMediator) = (column, isMediator);

    /// <summary>A covariate, a mediator, or one category of either.</summary>
    public string Column { get; }

    /// <summary>If so, the weights aim to give the exposed the unexposed arm's values.</summary>
    public bool IsMediator { get; }

    /// <summary>With the design's weights alone.</summary>
    public double Before { get; internal init; }

    /// <summary>With the direct effect's weights. Near 0 is good.</summary>
    public double After { get; internal init; }

    /// <summary>The exposed arm's mean, with the design's weights alone.</summary>
    public double ExposedMean { get; internal init; }

    /// <summary>Its standard deviation.</summary>
    public double ExposedSpread { get; internal init; }

    /// <summary>The unexposed arm's mean.</summary>
    public double UnexposedMean { get; internal init; }

    /// <summary>Its standard deviation.</summary>
    public double UnexposedSpread { get; internal init; }
}
