using System.IO.Compression;
using System.Reflection;
using System.Reflection.PortableExecutable;

namespace BioGen.Tests.Generator;

/// <summary>
/// Uses the packed package as a user would: from a folder outside the checkout, with no other source of packages.
/// </summary>
public sealed class PackageTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("biogen-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void One_reference_brings_runtime_generator_analyzer_and_fixes()
    {
        var configuration = typeof(PackageTests).Assembly
            .GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        Dotnet.Run(
            Repository.Root,
            "pack",
            "src/Runtime",
            "--no-build",
            "-c",
            configuration,
            "-o",
            Path.Combine(_folder, "feed"));
        using (var package = ZipFile.OpenRead(Directory.GetFiles(Path.Combine(_folder, "feed")).Single()))
        {
            Assert.Superset(
                new HashSet<string>
                {
                    "analyzers/dotnet/cs/BioGen.CodeFixes.dll",
                    "docs/diagnostics.md",
                    "buildTransitive/BioGen.props",
                    "lib/net10.0/BioGen.xml",
                    "LICENSE",
                    "README.md",
                },
                package.Entries.Select(entry => entry.FullName).ToHashSet());

            using var assembly = new MemoryStream();
            package.GetEntry("lib/net10.0/BioGen.dll")!.Open().CopyTo(assembly);
            using var image = new PEReader([.. assembly.ToArray()]);
            Assert.Contains(
                DebugDirectoryEntryType.EmbeddedPortablePdb, image.ReadDebugDirectory().Select(e => e.Type));
        }

        Write("App.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <UseAppHost>false</UseAppHost>
                <RestoreSources>feed</RestoreSources>
                <RestorePackagesPath>obj/packages</RestorePackagesPath>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="BioGen" Version="*" />
                <AdditionalFiles Include="*.mat" />
              </ItemGroup>
            </Project>
            """);
        Write("quiet.mat", "  A  C\nA 2 -1\nC -3 2\n");
        Write("loud.mat", "  A  C\nA 2 -1\nC -3 2\n");
        Write("Program.cs", """
            using BioGen;
            System.Console.WriteLine($"score {Pair.Default.Score("AACC", "AAC")}");
            [SubstitutionMatrix(File = "loud.mat")] partial class Loud;
            [LinearGap(4)] partial class Gap;
            [Aligner<Loud, Gap>(AlignmentMode.Global)] partial class Pair;
            """);
        Write("Quiet.cs", """[BioGen.SubstitutionMatrix(File = "quiet.mat")] partial class Quiet;""");
        Write(".editorconfig", "[Quiet.cs]\ndotnet_diagnostic.BG0201.severity = none");

        var lines = Dotnet.Run(_folder, "run")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Equal(2, lines.Length);
        Assert.Matches(@"loud\.mat\(\d,\d\): warning BG0201", lines[0]);
        Assert.Equal("score 2", lines[1]);
    }

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(_folder, name), text);
}
