using static Nde.Tests.Command.Input.Grid;

namespace Nde.Tests.Command.Input;

public sealed class MissingValueTests
{
    private const string TwoPhase = Roles + " --phase-two sampled";
    private static readonly Grid Gappy = Trial
        .WithCell("age", 4, "")
        .WithCell("region", 7, "NA")
        .WithCell("ill", 9, ".");
    private static readonly Grid Subsampled = Trial.With("marker", i =>
        Trial[i, "sampled"] == "1" ? Trial[i, "marker"] : ""
    );

    [Fact]
    public void They_are_refused_by_default() =>
        Gappy
            .Run()
            .WasRefused("\"ill\" is missing in 1 row, first in line 11", "\"age\"", "\"region\"", "--missing drop");

    [Fact]
    public void Drop_analyses_the_complete_rows_and_counts_the_rest() =>
        Gappy
            .Run(Roles + " --missing drop")
            .Matches(Trial.Where(i => i is not (4 or 7 or 9)).Run())
            .Warns("rows-dropped", "3 of 120");

    [Fact]
    public void Indicate_equals_indicators_made_by_hand()
    {
        var byHand = Trial
            .WithCell("age", 4, "0")
            .With("gap", i => i == 4 ? "1" : "0")
            .WithCell("region", 7, "unknown")
            .Where(i => i != 9);
        var roles = Roles.Replace("--outcome ill", "--outcome score");
        Gappy
            .WithCell("score", 9, "")
            .Run(roles + " --missing indicate")
            .IsCloseTo(byHand.Run(roles + ",gap"))
            .Notes("covariates-imputed", "\"age\" (1 row)");
    }

    [Fact]
    public void A_code_is_suspected_until_it_is_named()
    {
        var coded = Trial.WithCell("age", 4, "-99");
        coded.Run().Warns("possible-missing-code", "line 6", "--na=-99");
        coded
            .Run(Roles + " --na -99 --missing drop")
            .Matches(Trial.Where(i => i != 4).Run())
            .Notes("missing-codes", "1 cell of \"age\"");
    }

    [Fact]
    public void An_empty_mediator_suggests_phase_two()
    {
        Subsampled.Run().WasRefused("\"marker\" is missing", "--phase-two");
        Subsampled.Run(Roles + " --missing drop").Warns("mediator-missing", "--phase-two");
    }

    [Theory]
    [InlineData("refuse")]
    [InlineData("drop")]
    [InlineData("indicate")]
    public void A_mediator_missing_by_design_costs_no_row(string policy) =>
        Subsampled.Run($"{TwoPhase} --missing {policy}").Matches(Trial.Run(TwoPhase)).Notes("strata-assumed");

    [Fact]
    public void A_mediator_missing_in_phase_two_is_an_accident()
    {
        var grid = Subsampled.WithCell("marker", 2, "");
        grid.Run(TwoPhase).WasRefused("1 phase-two row, first in line 4");
        grid.Run(TwoPhase + " --sampling-probability chance --missing drop")
            .Warns("phase-two-rows-dropped", "sampling probabilities");
    }

    [Fact]
    public void Mediators_outside_phase_two_are_noted_as_unused() =>
        Trial.Run(TwoPhase).Notes("mediators-outside-phase-two");

    [Fact]
    public void An_empty_cell_is_not_a_way_to_say_unsampled() =>
        Subsampled.Recoded("sampled", "", "1").Run(TwoPhase + " --missing drop").WasRefused("\"sampled\"", "never 0");

    [Fact]
    public void Named_strata_may_reuse_the_exposure_and_the_outcome() =>
        Subsampled.Run(TwoPhase + " --sampling-strata ill,arm").Matches(Subsampled.Run(TwoPhase));

    [Fact]
    public void The_outcome_and_mediators_may_be_empty_where_the_outcome_was_not_observed()
    {
        var full = Trial.With("seen", i => i % 5 == 0 ? "no" : "yes");
        var empty = full.With("ill", i => i % 5 == 0 ? "" : full[i, "ill"])
            .With("marker", i => i % 5 == 0 ? "" : full[i, "marker"]);
        empty.Run(Roles + " --observed seen").Matches(full.Run(Roles + " --observed seen"));
    }

    [Fact]
    public void A_mediator_may_be_empty_for_someone_censored_before_the_horizon()
    {
        var full = Trial.With("days", i => i % 7 == 0 ? "40" : "100");
        var empty = full.With("marker", i => i % 7 == 0 && full[i, "ill"] == "0" ? "" : full[i, "marker"]);
        // Both are then weighted for censoring. By default the fuller file would be analysed by hazards.
        const string Options = Roles + " --time days --horizon 100 --plain";
        empty.Run(Options).Matches(full.Run(Options));
        Assert.Contains(
            "censoring-by-weights",
            empty.Run(Roles + " --time days --horizon 100").Succeeded().Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Dropping_every_row_is_refused() =>
        Trial.With("age", _ => "").Run(Roles + " --missing drop").WasRefused("No rows are left", "\"age\"");
}
