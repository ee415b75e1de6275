namespace BioGen.Benchmarks.Harness;

/// <summary>Peers and real data all come from Debian's packages.</summary>
internal static class Debian
{
    public static void Install(IEnumerable<string> packages)
    {
        var installed = Shell.Run("dpkg-query", "--show", "--showformat=${Package} ${db:Status-Status}\n").Split('\n');
        var missing = packages.Distinct().Where(package => !installed.Contains($"{package} installed")).ToList();
        if (missing.Count == 0)
            return;

        Console.WriteLine($"Installing {string.Join(' ', missing)}");
        var asRoot = Environment.IsPrivilegedProcess ? "env" : "sudo";
        Shell.Run(asRoot, "apt-get", "update");
        Shell.Run(
            asRoot,
            ["DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-y", "--no-install-recommends", .. missing]);
    }

    /// <summary>The path of a package's file, which Debian may have compressed.</summary>
    public static string File(string package, string name) => Shell.Run("dpkg", "--listfiles", package)
        .Split('\n')
        .First(path => Path.GetFileName(path) == name || Path.GetFileName(path) == name + ".gz");
}
