namespace Nde;

/// <summary>What to do about values that are missing by accident.</summary>
public enum MissingValues
{
    /// <summary>Stop, and say where they are.</summary>
    Refuse,

    /// <summary>Leave out the rows that have any, and count them.</summary>
    Drop,

    /// <summary>Impute covariates and add indicators of their absence; leave out rows that lack another role.</summary>
    Indicate,

    /// <summary>Impute covariates, intermediates, mediators and outcomes several times, and pool the results.</summary>
    Impute,
}
