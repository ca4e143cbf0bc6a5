using Nde.Learners;

namespace Nde;

/// <summary>Chooses what imputes, so that it allows for what the analysis does.</summary>
internal static class ImputationLearner
{
    // A forest would fit the values that it has just imputed too well to ever correct them.
    public static ILearner For(NuisanceLearners analysis) =>
        analysis.Outcome.AllowsCurves || analysis.Outcome.AllowsInteractions ? new Mars() : new BayesGlm();
}
