namespace Nde.Tests.Command.Input;

/// <summary>One simulated trial, as several programs and people saved it.</summary>
public sealed class AwkwardFileTests
{
    private const string Trial =
        "--exposure vaccine --mediators binding --outcome infected --covariates age,sex,region,bmi --phase-two sampled";

    [Theory]
    [InlineData("bool-v2.parquet", "bool-v2.csv")]
    [InlineData("duckdb-v2-tinyint.parquet", "clean.csv")]
    [InlineData("lz4-hadoop.parquet", "clean.csv")]
    [InlineData("float16-unused.parquet", "clean.csv")]
    [InlineData("sampled-YN.csv", "clean.csv")]
    [InlineData("nfc-nfd.csv", "clean.csv")]
    public void A_file_gives_the_result_and_the_warnings_of_its_clean_twin(string file, string twin) =>
        Assert.Equal(Run(twin).WarningCodes, Run(file).Matches(Run(twin)).WarningCodes);

    [Fact]
    public void Merged_cells_are_filled_down() =>
        Run("merged_body.xlsx").IsCloseTo(Run("clean.csv")).Notes("merged-cells", "\"region\"", "297 rows");

    [Theory]
    [InlineData("stata-dot-a.csv", "\"region\" is missing in 12 rows, first in line 26")]
    [InlineData("titre-slash.csv", "\"1/320\" in line 2", "dilution")]
    [InlineData("uncalc_zero.xlsx", "\"bmi\"", "row 2", "never calculated")]
    [InlineData("data.xlsb", ".xlsb", "save it as .xlsx")]
    [InlineData("outcome-9.csv", "\"9\" in line 26", "--na=9")]
    [InlineData("region-NA.csv", "102 rows", "\"NA\" is read as missing")]
    [InlineData("titre-lt40.csv", "\"<40\"", "limit of the assay", "--assay-limits")]
    public void A_refusal_names_the_cause(string file, params string[] parts) => Run(file).WasRefused(parts);

    [Fact]
    public void The_low_responders_are_kept()
    {
        Assert.DoesNotContain("--na", Run("titre-lt40.csv").Error, StringComparison.Ordinal);
        Run("titre-lt40.csv", Trial + " --assay-limits")
            .Matches(Grid.Load(PathOf("titre-lt40.csv")).Map(cell => cell == "<40" ? "20" : cell).Run(Trial))
            .Notes("assay-limits", "22 values below");
    }

    [Fact]
    public void A_code_with_a_decimal_is_suspected() =>
        Run("code-999.9.csv").Warns("possible-missing-code", "\"bmi\"", "--na=999.9");

    [Fact]
    public void A_label_that_costs_its_rows_is_named() =>
        Run("region-NA.csv", Trial + " --missing drop").Warns("rows-dropped", "\"NA\" is read as missing");

    [Fact]
    public void A_questionnaires_codes_are_pointed_out() =>
        Run("survey_codes.csv", "--exposure A --mediators Z --outcome Ys").Warns("outcome-few-values", "--na=7,9");

    [Fact]
    public void A_third_status_is_said_to_be_censored_and_is()
    {
        const string Timed = "--exposure A --mediators Z --outcome status --time time --horizon 2";
        var grid = Grid.Load(PathOf("competing.csv"));
        var run = grid.Run(Timed + " --event 1");

        run.Warns("several-non-events", "are censored", "competing event", "overstated");
        run.Matches(grid.Recoded("status", "0", "1").Run(Timed));
        grid.Run(Timed).WasRefused("(\"0\", \"1\", \"2\")", "--time", "--event");
    }

    private static string PathOf(string file) => Repository.Reference($"awkward/{file}");

    private static CommandRun Run(string file, string options = Trial) =>
        NdeCommand.Estimate(PathOf(file), options + Grid.Quick);
}
