using Nde.Cli.Studies;

namespace Nde.Tests.Command.Studies;

public sealed class SlurmTests : StudyFixture
{
    private const string Definition = $"{SmallStudy} --replicates 5 --learners-mediated glm,mean";

    [FactNeeding(Need.Slurm)]
    public void A_Slurm_run_gives_the_bytes_of_one_process()
    {
        var folder = Place("it's a $study");
        using var slurm = new LoopbackSlurm(Place("cluster"));
        slurm.Start();
        CommandRun Submit(string options) =>
            slurm.Run(
                NdeCommand.Executable,
                ["study", .. NdeCommand.Words($"{Definition} --slurm --shards 4 {options} --out"), folder]
            );
        Study($"{Definition} --shard 3/4 --out", folder).Succeeded();

        Submit("--partition absent").WasRefused("Slurm refused", "absent");
        var submitted = Submit("--partition long --time 7 --memory 600M").Succeeded();

        Assert.Contains("runs 3 of 4 shards", submitted.Output, StringComparison.Ordinal);
        Waiting.Until(() => slurm.Run("squeue", "--noheader").Succeeded().Output.Length == 0, () => slurm.Logs);
        var jobs = slurm.Run("squeue", "--noheader", "--states=all", "--array", "--format=%j %K %T %P %l %m").Output;
        string[] expected = ["nde-merge N/A", "nde-shards 1", "nde-shards 2", "nde-shards 4"];
        Assert.Equal(expected.Select(job => $"{job} COMPLETED long 7:00 600M"), jobs.TrimEnd().Split('\n').Order());
        Study($"{Definition} --out", Place("whole")).Succeeded();
        AssertSameResults(Place("whole"), folder);
    }

    [FactNeeding(Need.Slurm)]
    public void Too_many_shards_can_be_mended_and_a_waiting_array_is_not_submitted_again()
    {
        using var slurm = new LoopbackSlurm(Place("cluster"));
        slurm.Start();
        CommandRun Submit(int shards) =>
            slurm.Run(
                NdeCommand.Executable,
                [
                    "study",
                    .. NdeCommand.Words(
                        $"{Definition} --slurm --partition paused --account trials --shards {shards} --out"
                    ),
                    Place("study"),
                ]
            );
        string[] Queue() => slurm.Run("squeue", "--noheader", "--format=%j %K %a").Succeeded().Output.Split('\n');

        var refused = Submit(6);
        refused.WasRefused("MaxArraySize is 6", "--shards can be at most 5");
        Assert.DoesNotContain("--partition", refused.Error, StringComparison.Ordinal);

        Assert.Contains("runs 5 of 5", Submit(5).Succeeded().Output, StringComparison.Ordinal);
        Assert.Contains("none is submitted again", Submit(5).Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(
            ["nde-shards 1-5 trials"],
            Queue().Where(job => job.StartsWith("nde-shards", StringComparison.Ordinal))
        );

        slurm.Run("scancel", "--partition=paused").Succeeded();
        Assert.Contains("runs 5 of 5", Submit(5).Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Shards_are_listed_as_ranges() => Assert.Equal("1-3,5,7-8", SlurmSubmission.Ranges([1, 2, 3, 5, 7, 8]));
}
