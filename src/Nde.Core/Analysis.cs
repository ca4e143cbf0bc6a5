using Nde.Diagnosis;
using Nde.Nuisance;
using Nde.Sensitivities;

namespace Nde;

/// <summary>The whole pipeline as one pure function.</summary>
public static class Analysis
{
    /// <summary>Estimates every effect, and says how far to trust it.</summary>
    /// <exception cref="InputException">The settings cannot be applied to this sample.</exception>
    public static AnalysisResult Run(Sample sample, NuisanceLearners learners, AnalysisSettings settings) =>
        Run(sample, learners, settings, null);

    internal static AnalysisResult Run(
        Sample sample,
        NuisanceLearners learners,
        AnalysisSettings settings,
        SharedFits? shared
    )
    {
        var estimation = Estimation.Run(new(sample, learners, settings), forDiagnostics: true, shared);
        var diagnostics = Diagnose.Of(estimation);
        var sensitivity = SensitivityAnalysis.Of(estimation, diagnostics);
        return new(
            estimation,
            diagnostics,
            sensitivity,
            Warn.About(estimation, diagnostics, sensitivity),
            Notes.About(estimation, diagnostics)
        );
    }

    /// <summary>The effects alone, for simulation studies.</summary>
    internal static IReadOnlyList<Effect> Effects(
        Sample sample,
        NuisanceLearners learners,
        AnalysisSettings settings
    ) => Estimation.Run(new(sample, learners, settings), forDiagnostics: false, null).Effects;
}
