using Nde.Studies;
using static System.FormattableString;

namespace Nde.Tests.Snapshots.Studies;

/// <summary>Small seeded versions of the documented studies, and the values that they are scored against.</summary>
public class StudySnapshots
{
    private const string Small = "--folds 5 --repeats 1";

    [Fact]
    public Task Confounding() => Table($"confounding --n 100,400 --gamma 0,3 --replicates 10 {Small}");

    [Fact]
    public Task Vaccine_with_GLM_fits() =>
        Table($"vaccine --n 1000 --eta 0.25,1 --learners glm --replicates 20 {Small}");

    [Fact]
    public Task Vaccine_with_the_Super_Learner() =>
        Table("vaccine --n 500 --eta 0.5 --replicates 2 --folds 2 --repeats 1");

    [Fact]
    public Task Exact_values()
    {
        Design[] designs =
        [
            .. Enumerable.Range(0, 4).Select(gamma => new ConfoundingDesign(gamma)),
            new ConfoundingDesign(3, Interaction: 2),
            new VaccineDesign(0.25),
            new VaccineDesign(1),
            new VaccineDesign(0.1, IsRare: true),
            new WrongOutcomeDesign(),
            new NonlinearDesign(),
            new CensoredDesign(0.25),
        ];
        return Verify(string.Join("\n\n", designs.Select(design => string.Join('\n', Describe(design)))));
    }

    private static IEnumerable<string> Describe(Design design)
    {
        var (exact, scale) = (new ExactValues(design), design.HasBinaryOutcome ? Scale.Ratio : Scale.Difference);
        yield return design switch
        {
            ConfoundingDesign c => Invariant(
                $"confounding, gamma {c.Strength}, interaction {c.Interaction}: RR_Z {c.MediatorRiskRatio():F4}"
            ),
            VaccineDesign { IsRare: true } => Invariant($"rare VaccineDesign, eta {design.SubcohortShare}"),
            _ => Invariant($"{design.GetType().Name}, eta {design.SubcohortShare}"),
        };
        foreach (var term in Enum.GetValues<Term>().Except([Term.Other]))
        {
            // Rounding first, and adding 0, keeps the sign of rounding noise out of an exact zero.
            var value = Math.Round(exact.Value(term, scale, mediator: 1), 6) + 0.0;
            yield return Invariant($"  {term.Name(), -20}{value, 10:F6}{exact.EfficiencyBound(term, scale), 10:F3}")
                .TrimEnd();
        }
    }

    private static SettingsTask Table(string options) =>
        Verify(NdeCommand.Run(["study", .. NdeCommand.Words(options)]).Succeeded().Output);
}
