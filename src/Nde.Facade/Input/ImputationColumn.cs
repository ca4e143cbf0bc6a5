namespace Nde.Input;

/// <summary>The column by which statistical programs number the imputed copies that they stack in one file.</summary>
internal static class ImputationColumn
{
    // Those of mice, Stata, SPSS, SAS and IVEware. R's read.csv puts an X before an underscore.
    private static readonly string[] Names =
    [
        ".imp",
        "_mi_m",
        "X_mi_m",
        "_mj",
        "Imputation_",
        "_Imputation_",
        "X_Imputation_",
        "_MULT_",
    ];

    /// <summary>Its place in the header, if there is one.</summary>
    public static IEnumerable<int> In(IReadOnlyList<string> header) =>
        Enumerable
            .Range(0, header.Count)
            .Where(index => Names.Contains(header[index], StringComparer.OrdinalIgnoreCase))
            .Take(1);
}
