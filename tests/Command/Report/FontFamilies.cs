namespace Nde.Tests.Command.Report;

/// <summary>The fonts that a reader may have: Liberation's are as wide as Arial's, and DejaVu's are far wider.</summary>
internal static class FontFamilies
{
    private const string Folder = "/usr/share/fonts";

    /// <summary>Those of the two that this machine has. With neither, the empty name stands for whatever it does have.</summary>
    public static IReadOnlyList<string> Installed { get; } =
    [.. ((string[])["DejaVu", "Liberation"]).Where(IsInstalled).DefaultIfEmpty("")];

    /// <summary>Writes a file for fontconfig that hides all other fonts, and returns its path.</summary>
    public static string Configuration(string family)
    {
        var path = Path.Combine(AppContext.BaseDirectory, $"fonts-{family}.conf");
        File.WriteAllText(
            path,
            $"""
            <fontconfig>
              <include>/etc/fonts/fonts.conf</include>
              <selectfont>
                <rejectfont><glob>*.*</glob></rejectfont>
                <acceptfont><glob>*/{family}*</glob></acceptfont>
              </selectfont>
            </fontconfig>
            """
        );
        return path;
    }

    private static bool IsInstalled(string family) =>
        Environment.GetEnvironmentVariable("CI") == "true"
        || (
            Directory.Exists(Folder)
            && Directory.EnumerateFiles(Folder, $"{family}Sans*", SearchOption.AllDirectories).Any()
        );
}
