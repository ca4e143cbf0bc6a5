using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace Nde.Tests.Command.Studies;

/// <summary>A Slurm cluster of one node, with its own key, that listens on loopback only.</summary>
internal sealed class LoopbackSlurm(string folder) : IDisposable
{
    private readonly Stack<Process> _daemons = [];

    public string Logs => string.Concat(Directory.EnumerateFiles(folder, "*.log").Select(File.ReadAllText));

    private string Configuration => Path.Combine(folder, "slurm.conf");

    public void Start()
    {
        Directory.CreateDirectory(folder);
        File.WriteAllBytes($"{folder}/key", RandomNumberGenerator.GetBytes(128));
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode($"{folder}/key", UnixFileMode.UserRead);
        File.WriteAllText(Configuration, Settings());

        Launch(
            "munged",
            "-F",
            "--force",
            $"--key-file={folder}/key",
            $"--socket={folder}/munge",
            $"--pid-file={folder}/munged.pid",
            $"--seed-file={folder}/seed"
        );
        Waiting.Until(() => File.Exists($"{folder}/munge") || HasDied, () => "munged did not start.");
        Launch("slurmctld", "-D");
        Launch("slurmd", "-D", "-N", "node");
        Waiting.Until(() => HasDied || Run("sinfo", "--noheader", "--format=%T").Output.Trim() == "idle", () => Logs);
        Assert.False(HasDied, Logs);
    }

    /// <summary>Runs a program with this cluster as its Slurm.</summary>
    public CommandRun Run(string program, params string[] arguments)
    {
        using var process = Process.Start(StartInfo(program, arguments))!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    public void Dispose()
    {
        foreach (var daemon in _daemons)
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit();
            daemon.Dispose();
        }
    }

    private bool HasDied => _daemons.Any(daemon => daemon.HasExited);

    private void Launch(string daemon, params string[] arguments)
    {
        var process = Process.Start(StartInfo(Needs.OnPath(daemon) ?? daemon, arguments))!;
        _daemons.Push(process);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    private ProcessStartInfo StartInfo(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The tests may themselves be running as a job of some other cluster.
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_')[0] is "SLURM" or "SBATCH").ToList())
            start.Environment.Remove(name);
        start.Environment["SLURM_CONF"] = Configuration;
        return start;
    }

    private string Settings()
    {
        // Told not to listen everywhere, the daemons bind to whatever the machine's name resolves to.
        var address = Dns.GetHostAddresses(Dns.GetHostName(), AddressFamily.InterNetwork)[0];
        Assert.True(IPAddress.IsLoopback(address), "This test needs the machine's name to resolve to loopback.");
        using TcpListener controller = new(address, 0),
            node = new(address, 0);
        controller.Start();
        node.Start();
        return $"""
            ClusterName=test
            SlurmctldHost=localhost({address})
            SlurmctldPort={((IPEndPoint)controller.LocalEndpoint).Port}
            SlurmdPort={((IPEndPoint)node.LocalEndpoint).Port}
            CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            AuthInfo=socket={folder}/munge
            StateSaveLocation={folder}/state
            SlurmdSpoolDir={folder}/spool
            SlurmctldPidFile={folder}/slurmctld.pid
            SlurmdPidFile={folder}/slurmd.pid
            SlurmctldLogFile={folder}/slurmctld.log
            SlurmdLogFile={folder}/slurmd.log
            MailProg=/bin/true
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            JobAcctGatherType=jobacct_gather/none
            SlurmdParameters=config_overrides
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU_Memory
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            NodeName=node NodeHostname=localhost NodeAddr={address} CPUs=4 RealMemory=4000
            PartitionName=long Nodes=node State=UP
            PartitionName=paused Nodes=node State=DOWN
            MaxArraySize=6

            """;
    }
}
