using Nde.Contrasts;
using Nde.Diagnosis;
using Nde.Sensitivities;
using Nde.Support;

namespace Nde;

/// <summary>The stages of an analysis, composed. Each is a pure function.</summary>
public static class Analysis
{
    /// <summary>Estimates every effect, and says how far to trust it.</summary>
    /// <exception cref="InputException">The settings cannot be applied to this sample.</exception>
    public static AnalysisResult Run(Sample sample, NuisanceLearners learners, AnalysisSettings settings) =>
        Review(Means.Of(CrossFitting.Fit(Protocol.Of(sample, learners, settings))));

    /// <summary>The same effects without the diagnostics, which saves time in a simulation.</summary>
    /// <exception cref="InputException">The settings cannot be applied to this sample.</exception>
    public static IReadOnlyList<Effect> Effects(Sample sample, NuisanceLearners learners, AnalysisSettings settings) =>
        Nde.Effects.OfAll(Means.Of(CrossFitting.Run(Protocol.Of(sample, learners, settings), null, forReview: false)));

    /// <summary>The last stage: the effects of these means, with diagnostics, sensitivity analyses and warnings.</summary>
    /// <exception cref="InputException">There are no means, or they do not share their fits and settings.</exception>
    public static AnalysisResult Review(IEnumerable<Means> means)
    {
        var all = means.Freeze();
        if (
            all.Count == 0
            || all.Any(each =>
                each.Fits.Splits != all[0].Fits.Splits
                || each.Fits.OwnProtocol.Settings != all[0].Fits.OwnProtocol.Settings
            )
        )
            throw new InputException(
                "A review needs one or more sets of means, made from the same fits with the same settings."
            );
        var estimation = new Estimation(all);
        var diagnostics = Diagnose.Of(estimation);
        var sensitivity = SensitivityAnalysis.Of(
            estimation,
            checksInteraction: !diagnostics.MediatorOverlap.LeavesExposedUnmatched
        );
        return new(
            estimation,
            diagnostics,
            sensitivity,
            Warn.About(estimation, diagnostics, sensitivity),
            Notes.About(estimation, diagnostics)
        );
    }
}
