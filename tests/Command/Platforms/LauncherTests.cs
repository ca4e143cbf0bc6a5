namespace Nde.Tests.Command.Platforms;

/// <summary>Runs the launcher with a stand-in for dotnet, on a PATH that has only what the test gives it.</summary>
public sealed class LauncherTests : IDisposable
{
    private readonly ShellFolder _shell = new();

    public LauncherTests()
    {
        foreach (var file in (string[])["nde", "scripts/common.sh", "paket.lock", "Directory.Build.props"])
            _shell.Files.Write(file, File.ReadAllText(Repository.File(file)));
        _shell.Files.Write("src/Program.cs", "");
        _shell.StandIn("dotnet", "case $1 in publish) echo built >>builds; sleep 2;; *.dll) echo \"$2\";; esac");
        _shell
            .Run(
                "for name in bash cat dirname find mkdir readlink rm rmdir sleep touch; do ln -s \"$(command -v $name)\" bin; done"
            )
            .Succeeded();
    }

    public void Dispose() => _shell.Dispose();

    [TheoryNeeding(Need.Unix)]
    [InlineData("")]
    [InlineData("mkdir -p artifacts/launcher; sh -c 'echo $$' >artifacts/launcher/lock.pid")]
    [InlineData("if command -v flock >/dev/null; then ln -s \"$(command -v flock)\" bin; fi")]
    public void Launchers_that_start_together_build_once_with_flock_or_without(string preparation)
    {
        var run = _shell.Run($"{preparation}\nPATH=$PWD/bin; for n in 1 2 3; do bash nde $n & done; wait");

        Assert.Equal(["1", "2", "3"], NdeCommand.Words(run.Output).Order());
        Assert.Single(File.ReadAllLines(_shell.Files.PathOf("builds")));
        Assert.False(File.Exists(_shell.Files.PathOf("artifacts/launcher/lock.pid")));
    }
}
