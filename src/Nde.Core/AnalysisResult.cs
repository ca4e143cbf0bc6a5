using Nde.Contrasts;
using Nde.Support;

namespace Nde;

/// <summary>The effects, and what is known about how far to trust them.</summary>
public sealed record AnalysisResult
{
    internal AnalysisResult(
        Estimation estimation,
        Diagnostics diagnostics,
        Sensitivity sensitivity,
        IEnumerable<Notice> warnings,
        IEnumerable<Notice> notes
    ) =>
        (Means, Effects, Diagnostics, Sensitivity, Warnings, Notes) = (
            estimation.Means,
            estimation.Effects,
            diagnostics,
            sensitivity,
            warnings.Freeze(),
            notes.Freeze()
        );

    /// <summary>The first estimator's natural direct effect: the headline.</summary>
    public TermEffects Direct => Of(Term.Direct);

    /// <summary>The first estimator's natural indirect effect. It is causal only without unmeasured confounding.</summary>
    public TermEffects Indirect => Of(Term.Indirect);

    /// <summary>The first estimator's total effect. It is causal only without unmeasured confounding.</summary>
    public TermEffects Total => Of(Term.Total);

    /// <summary>Every estimator's every term, on every scale that applies.</summary>
    public IReadOnlyList<Effect> Effects { get; }

    /// <summary>Overlap, weights, balance and the state of the fits.</summary>
    public Diagnostics Diagnostics { get; }

    /// <summary>What it would take to overturn the direct effect.</summary>
    public Sensitivity Sensitivity { get; }

    /// <summary>Reasons for caution, the gravest first. Well-behaved data have none.</summary>
    public IReadOnlyList<Notice> Warnings { get; }

    /// <summary>What was done that the caller did not spell out.</summary>
    public IReadOnlyList<Notice> Notes { get; }

    /// <summary>Each estimator's means, for arithmetic of your own.</summary>
    public IReadOnlyList<Means> Means { get; }

    /// <summary>The cross-fitted predictions.</summary>
    public NuisanceFits Fits => Means[0].Fits;

    /// <summary>The sample, learners and settings, with the defaults that applied.</summary>
    public Protocol Protocol => Fits.OwnProtocol;

    /// <summary>The direct effect on the scale that is reported first: the ratio where there is one.</summary>
    public Effect Headline =>
        Direct.All.FirstOrDefault(effect => effect is { Scale: Scale.Ratio, IsDefined: true }) ?? Direct.Difference;

    /// <summary>One effect.</summary>
    /// <exception cref="InputException">It was not estimated, or was estimated at several mediator values.</exception>
    public Effect Find(Estimator estimator, Term term, Scale scale) =>
        new TermEffects(Effects, estimator, term.Name()).On(scale);

    /// <summary>The first estimator's term of this name, built in or your own.</summary>
    public TermEffects Find(string name) =>
        new(Effects, (Effects.FirstOrDefault(effect => effect.Name == name) ?? Effects[0]).Estimator, name);

    /// <inheritdoc/>
    public bool Equals(AnalysisResult? other) =>
        other is not null
        && (Effects, Diagnostics, Sensitivity, Warnings, Notes).Equals(
            (other.Effects, other.Diagnostics, other.Sensitivity, other.Warnings, other.Notes)
        );

    /// <inheritdoc/>
    public override int GetHashCode() => Effects.GetHashCode();

    /// <summary>The headline.</summary>
    public override string ToString() => Headline.ToString();

    private TermEffects Of(Term term) => new(Effects, Effects[0].Estimator, term.Name());
}
