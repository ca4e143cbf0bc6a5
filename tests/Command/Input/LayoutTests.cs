using System.Text;
using Nde.Support;
using Nde.Tests.Command.Datasets;
using static Nde.Tests.Command.Input.Grid;

namespace Nde.Tests.Command.Input;

/// <summary>What stands around a table and between its cells.</summary>
public sealed class LayoutTests
{
    private const string Total = "Total,60,5400,210.5,41,500,80,80.5,199,\n";
    private const string Remark = "Source: the registry,,,,,,,,,\n";

    private static readonly CommandRun Plain = Trial.Run();
    private static readonly Grid Named = new(
        ["id", .. Trial.Names],
        [.. Trial.Rows.Select((row, i) => (string[])["P" + Text(i), .. row])]
    );

    [Fact]
    public void Rs_backslashes_before_quotes_are_read() =>
        Run(File.ReadAllBytes(Repository.Reference("awkward/write-table-quote.txt")), DatasetTests.CleanRoles)
            .Matches(DatasetTests.Clean);

    [Theory]
    [InlineData("\"said \\\"no\\\", then left\"")]
    [InlineData("\"5\\\"\"")]
    [InlineData("\"C:\\data\\\"")]
    [InlineData("\"{\"\"a\"\":\"\"x\\\"\"y\"\"}\"")]
    public void A_backslash_escapes_a_quote_only_where_the_file_shows_it(string cell)
    {
        foreach (var delimiter in ", \t")
            Run(Named.WithCell("id", 3, "@").WithCell("id", 9, "@").Csv(delimiter).Replace("@", cell)).Matches(Plain);
    }

    [Fact]
    public void A_backslash_far_down_the_file_is_named() =>
        Run(
                Named
                    .With("id", i => i < 119 ? new('x', 10_000) : "@")
                    .Csv()
                    .Replace("@", "\"said \\\"no\\\", then left\"")
            )
            .WasRefused("line 121", "backslash");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Aligned_columns_may_have_empty_cells_and_spaces_in_cells(bool isLeft)
    {
        var grid = Trial
            .With("marker", i => Trial[i, "sampled"] == "1" ? Trial[i, "marker"] : "")
            .Map(cell => cell.Replace("east", "far east"));
        var roles = Roles + " --phase-two sampled";
        Run("A title\n\n" + Aligned(grid, isLeft), roles).Matches(grid.Run(roles));
        Run(grid.Map(cell => cell.Replace(" ", "")).Csv(' '), roles).Matches(grid.Run(roles));
    }

    [Fact]
    public void Runs_of_spaces_part_cells_that_do_not_line_up()
    {
        Run(Trial.Csv(' ').Replace(" ", "   ")).Matches(Plain);
        Run(" " + Trial.Csv(' ').Replace("\n", "\r\n ")).Matches(Plain);
        Run(Trial.WithCell("age", 3, "").Csv(' ').Replace(" ", "   ")).WasRefused("ragged", "line 5");
    }

    [Fact]
    public void A_gutter_inside_cells_shifts_no_column()
    {
        var numbered = Named.With("id", i => Text(i + 1));
        Run(Aligned(numbered.With("score", _ => "2024-01-31 10:30"), true)).Matches(Plain);
        Run(Aligned(numbered.With("region", i => "district " + Text(i % 3)), true))
            .WasRefused("\"region\"", "under no name");
    }

    [Fact]
    public void Row_names_are_not_hidden_by_a_delimiter_at_the_end_of_each_line()
    {
        var numbered = Named.With("id", i => Text(i + 1));
        Run(numbered.Csv(' ', " \n")["id ".Length..]).Matches(Plain).Notes("row-names");
        Run(numbered.Csv(',', ",\n")["id,".Length..]).WasRefused("ragged", "line 2");
    }

    [Fact]
    public void Mutated_layouts_are_read_or_refused()
    {
        var few = Named.Where(i => i < 6);
        string[] layouts =
        [
            Aligned(few, true),
            Aligned(few, false) + "Note: all\n",
            few.Csv(' ', "  \n"),
            few.Csv() + Total + Remark,
        ];
        string[] pieces = ["", " ", "   ", "\"", "\\\"", "\n", "\r", "\t", ",", "Total", "x: "];
        var (random, read) = (new SeededRandom(2), 0);
        for (var i = 0; i < 2000; i++)
        {
            var text = layouts[i % layouts.Length];
            for (var changes = 1 + random.Next(3); changes > 0; changes--)
            {
                var place = random.Next(text.Length - 3);
                text = text.Remove(place, random.Next(3)).Insert(place, pieces[random.Next(pieces.Length)]);
            }
            var error = Record.Exception(() => Samples.Read(Forms.Utf8(text), "arm", "age", "region"));
            Assert.True(error is null or InputException, $"{text}\n{error}");
            read += error is null ? 1 : 0;
        }
        Assert.InRange(read, 200, 1800);
    }

    [Fact]
    public void Rs_printed_row_numbers_have_no_name() => Run(Aligned(Named.Renamed("id", ""), false)).Matches(Plain);

    [Theory]
    [InlineData(Total)]
    [InlineData("121,TOTAL:,,,41,,,,,\n")]
    [InlineData("Mean,0.5,45.2,1.7,0.34,4,0.6,0.6,1.6,\nMax,1,70,3,1,7,1,1,2,west\n")]
    [InlineData(Remark)]
    [InlineData("\nNote: ages are in years, at entry\n* provisional\n")]
    [InlineData("(120 rows)\n")]
    [InlineData(Total + "\n" + Remark)]
    public void Totals_and_remarks_under_the_table_are_skipped_with_a_note(string footer)
    {
        Run(Named.Csv() + footer).Matches(Plain).Notes("footer-skipped", "line 12");
        Run(Named.Csv() + footer, Roles + " --missing drop --exposed 1 --unexposed 0").Notes("footer-skipped");
    }

    [Fact]
    public void They_are_skipped_in_a_workbook_and_in_aligned_text_too()
    {
        var footed = Named with { Rows = [.. Named.Rows, Total.TrimEnd().Split(','), Remark.TrimEnd().Split(',')] };
        Run(Forms.Excel(("Data", footed))).Matches(Plain).Notes("footer-skipped", "row 122", "row 123");
        Run(Aligned(Named, false) + "\nSource: the registry, 2024\n")
            .Matches(Plain)
            .Notes("footer-skipped", "line 123");
    }

    [Fact]
    public void People_whose_rows_start_like_totals_are_kept()
    {
        Named.With("id", i => i % 7 == 0 ? "Total" : "Partial").Run().Matches(Plain);
        Named.With("id", i => i >= 118 ? "Total" : "Partial").Run().Matches(Plain);
        Run(Forms.Excel(("Data", Named.WithCell("id", 50, "Max").WithCell("marker", 50, "1.234"))))
            .Matches(Trial.WithCell("marker", 50, "1.234").Run());
    }

    [Fact]
    public void A_last_row_that_may_be_a_person_is_not_skipped()
    {
        Named.WithCell("id", 119, "Max").Run().WasRefused("line 121", "a person or a summary");
        Run(Named.Csv() + "P120").WasRefused("ragged", "line 122");
        Run(Named.Csv() + "P120,,,,,,,,,\n").WasRefused("missing", "line 122");
        Run(Named.Csv() + "Second wave\n" + string.Join(',', Named.Rows[0])).WasRefused("ragged", "line 122");
    }

    [Fact]
    public void Extra_header_rows_are_named()
    {
        Run(File.ReadAllBytes(Repository.Reference("awkward/qualtrics.csv")), DatasetTests.CleanRoles)
            .WasRefused("extra header rows", "line 2 and line 3");
        var units = Trial with
        {
            Rows =
            [
                ["", "years", "log10", "", "", "", "", "", ""],
                .. Trial.Rows,
            ],
        };
        units.Run(Roles + " --missing drop").WasRefused("extra header row in line 2", "\"years\"");
        Run(Forms.Excel(("Data", units))).WasRefused("extra header row in row 2");
    }

    [Theory]
    [InlineData("<table border=\"1\" class=\"dataframe\">\n  <thead>\n")]
    [InlineData("\uFEFF\r\n<HTML xmlns:o=\"urn:schemas\">")]
    [InlineData("<style type=\"text/css\">")]
    [InlineData("MIME-Version: 1.0\r\nX-Document-Type: Workbook")]
    public void A_web_page_is_named(string start)
    {
        Run(start).WasRefused("HTML");
        Run(Encoding.Unicode.GetBytes(start)).WasRefused("HTML");
    }

    private static string Aligned(Grid grid, bool isLeft)
    {
        string[][] lines = [grid.Names, .. grid.Rows];
        string Padded(string cell, int column) =>
            lines.Max(line => line[column].Length) is var width && isLeft ? cell.PadRight(width) : cell.PadLeft(width);
        return string.Concat(lines.Select(line => string.Join(' ', line.Select(Padded)).TrimEnd() + "\n"));
    }
}
