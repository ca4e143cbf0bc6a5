namespace Nde.Studies;

/// <summary>
/// A design that the commands know by name, with the grid and learners that its study has by default.
/// </summary>
/// <param name="Name">What the commands call it.</param>
/// <param name="Sizes">The default of <c>--n</c>.</param>
/// <param name="Scenarios">Reads the design's own options.</param>
internal sealed record NamedDesign(string Name, string Sizes, Func<StudyOptions, IEnumerable<Scenario>> Scenarios)
{
    private const int MostRows = 10_000_000;
    private const double StrongestConfounding = 20;
    private const string PaperEnsemble = "glm,bayes-glm,ridge,lasso,elastic-net,forest";

    public static IReadOnlyList<NamedDesign> All { get; } =
    [
        new("confounding", "100,400,900,1600,2500", Confounding) { MediatedLearners = "hal" },
        new("vaccine", "1000,2000,4000,8000", options => Vaccine(options, "0.25,0.5,0.75,1", isRare: false))
        {
            Learners = PaperEnsemble,
        },
        new("vaccine-rare", "2000,4000,8000", options => Vaccine(options, "0.1,0.25,0.5,1", isRare: true))
        {
            Learners = PaperEnsemble,
        },
        new("wrong-outcome", "500,2000,8000", _ => [new(new WrongOutcomeDesign())]),
        new("nonlinear", "500,1000,2000", _ => [new(new NonlinearDesign())]) { Learners = null },
        new("censored", "1000,2000,4000", Censored),
    ];

    /// <summary>The default of <c>--learners</c>. Null stands for that of an ordinary analysis.</summary>
    public string? Learners { get; private init; } = "glm";

    /// <summary>The default of <c>--learners-mediated</c>, unless <c>--learners</c> is given.</summary>
    public string? MediatedLearners { get; private init; }

    public static NamedDesign Find(string name) =>
        All[Choice.Among("DESIGN", name, [.. All.Select(design => design.Name)])];

    public Cell[] Cells(StudyOptions options, int fewestRows)
    {
        var sizes = options.Wholes("--n", Sizes, fewestRows, MostRows);
        return [.. from scenario in Scenarios(options) from size in sizes select new Cell(Name, scenario, size)];
    }

    private static IEnumerable<Scenario> Confounding(StudyOptions options)
    {
        var strengths = options.Numbers("--gamma", "0,1,2,3", -StrongestConfounding, StrongestConfounding);
        var interactions = options.Numbers("--interaction", "0", -1000, 1000);
        return from delta in interactions
            from gamma in strengths
            select new Scenario(new ConfoundingDesign(gamma, delta), ("gamma", gamma), ("interaction", delta));
    }

    private static IEnumerable<Scenario> Vaccine(StudyOptions options, string shares, bool isRare) =>
        CaseCohort(options, shares, share => new VaccineDesign(share, isRare));

    private static IEnumerable<Scenario> Censored(StudyOptions options)
    {
        string[] treatments = ["adjust", "ignore", "drop"];
        var missing = options.Flag("--missing-outcomes");
        var treatment = options.One(
            "--censoring",
            treatments[0],
            text => Choice.Among("--censoring", text, treatments),
            index => treatments[index]
        );
        return CaseCohort(options, "0.25,1", share => new CensoredDesign(
            share,
            missing,
            (CensoringTreatment)treatment
        ));
    }

    private static IEnumerable<Scenario> CaseCohort(StudyOptions options, string shares, Func<double, Design> design) =>
        options.Numbers("--eta", shares, 0.001, 1).Select(share => new Scenario(design(share), ("eta", share)));
}
