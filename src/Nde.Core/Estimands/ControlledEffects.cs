using System.Globalization;
using static System.FormattableString;

namespace Nde.Estimands;

/// <summary>The effect of exposure with everyone's mediator held at a value z: E[Q(W,1,z) − Q(W,0,z)].</summary>
internal sealed class ControlledEffects
{
    private const int MostDiscreteValues = 12;
    private const int FewestAtValue = 10;

    private static readonly string[] ArmNames = ["unexposed", "exposed"];

    private readonly Variable _mediator;
    private readonly bool _isDiscrete;

    // By arm, each measured row's value: a number, or a category's place among its levels.
    private readonly double[][] _seen;

    private ControlledEffects(Sample sample)
    {
        _mediator = sample.Mediators.Columns[0];
        if (
            sample
                .Mediators.Columns.Skip(1)
                .Any(column => column.Category.Length == 0 || column.Category != _mediator.Category)
        )
            throw new InputException(
                "`cde` cannot be combined with several mediators. Name one, or add `each-mediator`."
            );
        _seen = [Values(sample.MediatorsIn(0)), Values(sample.MediatorsIn(1))];
        _isDiscrete = !_seen[0].Concat(_seen[1]).Distinct().Skip(MostDiscreteValues).Any();
    }

    private bool IsCategory => _mediator.Category.Length > 0;

    /// <param name="sample">What it is to be estimated from.</param>
    /// <param name="values">Numbers, or the labels of a categorical mediator.</param>
    public static Estimand At(Sample sample, IEnumerable<string> values)
    {
        var effects = new ControlledEffects(sample);
        var held = values.Select(effects.Parse).Distinct().ToList();
        Notice[] warnings = [.. held.SelectMany(effects.Sparseness)];
        var estimand = Estimand
            .Of("`cde`", held.Select(effects.Term))
            .WithDescription(
                $"the controlled direct effect with the mediator held at {Support.Spelling.List(held.ConvertAll(effects.Label))}"
            )
            .WithEstimators(Estimator.Tmle, Estimator.OneStep, Estimator.GComputation);
        Notice plugIn = new(
            "cde-plug-in",
            "The mediator is continuous, so its controlled direct effects come from g-computation with a bootstrap. They are only as right as the outcome model."
        );
        return effects._isDiscrete
            ? estimand.WithNotices(warnings, [])
            : estimand.AsPlugInOnly().WithNotices(warnings, [plugIn]);
    }

    private static double[] Values(Features mediators) =>
        [
            .. Enumerable
                .Range(0, mediators.RowCount)
                .Select(row => mediators.Columns.Select((column, j) => (j + 1) * column.Values[row]).Sum()),
        ];

    private Contrast Term(double value, int index)
    {
        double[] columns = IsCategory
            ? [.. _mediator.Levels.Skip(1).Select((_, j) => j + 1 == value ? 1.0 : 0)]
            : [value];
        var isHeld = columns.Select((each, j) => Formula.Mediator(j).Is(each)).Aggregate((all, next) => all * next);
        var chance = Fit.OfProbability("mediator_value", isHeld, Predictors.Exposure).WithSeed(8, index).Chance(1);
        Chain Mean(int arm) =>
            Chain
                .Of(
                    $"mean_{arm} at {Label(value)}",
                    Fit.Outcome.Value.AtExposure(arm).AtMediators(columns.Select(Formula.Of)),
                    Formula.InArm(arm) * isHeld / (Fit.Propensity.Chance(arm) * chance)
                )
                .WithoutProjections();
        return Contrast
            .Of("cde", $"controlled direct at {Label(value)}", Mean(1), Mean(0))
            .SurvivingConfounding()
            .AtMediatorValue(Label(value));
    }

    private string Label(double value) =>
        IsCategory ? _mediator.Levels[(int)value] : value.ToString(CultureInfo.InvariantCulture);

    private double Parse(string text)
    {
        if (IsCategory)
            return
                _mediator
                    .Levels.ToList()
                    .FindIndex(level => level.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
                    is >= 0
                        and var found
                ? found
                : throw new InputException(
                    $"`cde` {text}: the mediator \"{_mediator.Category}\" has no such category. Choose from {string.Join(", ", _mediator.Levels)}."
                );
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : throw new InputException($"`cde` needs numbers for the mediator \"{_mediator.Name}\", not \"{text}\".");
    }

    // Refuses a value that the data say nothing about, and warns of one that they say little about.
    private IEnumerable<Notice> Sparseness(double value)
    {
        var (least, greatest) = (_seen.Min(arm => arm.Min()), _seen.Max(arm => arm.Max()));
        if (!_isDiscrete && !IsCategory && (value < least || value > greatest))
            throw InputException.Of(
                $"`cde` {Label(value)} lies outside the values of \"{_mediator.Name}\". Choose values from {least} to {greatest}."
            );
        string? Shortage(int arm)
        {
            if (!_isDiscrete && !IsCategory)
                return value < _seen[arm].Min() || value > _seen[arm].Max()
                    ? $"is beyond all the {ArmNames[arm]}"
                    : null;
            var count = _seen[arm].Count(each => each == value);
            return count >= FewestAtValue ? null
                : count > 0 ? Invariant($"is seen in only {count} of the {ArmNames[arm]}")
                : throw new InputException(
                    $"`cde` {Label(value)}: no {ArmNames[arm]} row has that value of the mediator. Choose values that occur in both arms."
                );
        }
        var (unexposed, exposed) = (Shortage(0), Shortage(1));
        if ((exposed ?? unexposed) is { } shortage)
            yield return new(
                "sparse-cde",
                $"The mediator's value {Label(value)} {shortage}, so the controlled direct effect there rests on the outcome model, and its interval is not reliable. Give `cde` values that are common in both arms."
            );
    }
}
