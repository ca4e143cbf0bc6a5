using System.IO.Compression;
using Nde.Support;
using Nde.Tests.Command.Datasets;
using static Nde.Tests.Command.Input.Grid;

namespace Nde.Tests.Command.Input;

public sealed class ZipTests
{
    private static readonly byte[] Csv = Forms.Utf8(Trial.Csv());

    [Theory]
    [InlineData("CRLF")]
    [InlineData("Excel")]
    [InlineData("Parquet")]
    public void The_one_file_in_a_zip_is_read(string form) =>
        Run(Zip(("data/", []), ("data/trial", Forms.All[form](Trial)), ("__MACOSX/data/._trial", [0])))
            .Matches(Trial.Run());

    [Fact]
    public void It_may_be_another_programs_file() =>
        Run(Zip(("clean.dta", Samples.Stored("clean.dta"))), DatasetTests.CleanRoles).Matches(DatasetTests.Clean);

    [Fact]
    public void Other_archives_are_refused_with_the_cause()
    {
        Run(Zip(("trial.csv", Csv), ("codebook.txt", [65]))).WasRefused("\"trial.csv\", \"codebook.txt\"", "Unpack");
        Run(Zip()).WasRefused("empty");
        Run(Zip(("inner.zip", Zip(("trial.csv", Csv))))).WasRefused("holds another");
        Run(Zip(("trial.sas7bdat", Csv))).WasRefused("proc export");
    }

    [Fact]
    public void Damage_never_changes_a_result()
    {
        var (file, random, expected) = (Zip(("trial.csv", Csv)), new SeededRandom(1), Trial.Run());
        for (var place = 0; place < file.Length; place += place < 60 || place > file.Length - 100 ? 1 : 20)
        {
            var damaged = file.ToArray();
            damaged[place] ^= (byte)(1 << random.Next(8));
            if (Run(damaged) is { Status: not 2 } run)
                run.Matches(expected);
        }
    }

    private static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        using var archive = new MemoryStream();
        using (var zip = new ZipArchive(archive, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }
        return archive.ToArray();
    }
}
