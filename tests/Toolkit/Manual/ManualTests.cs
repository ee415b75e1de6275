using System.Text;
using System.Text.RegularExpressions;
using BioGen.Cli.UserModels;
using BioGen.Tests.Toolkit.Cli;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BioGen.Tests.Toolkit.Manual;

/// <summary>
/// Keeps the README and the manual true. The page of diagnostics has its own test beside the analyzer's.
/// </summary>
public class ManualTests
{
    /// <summary>These build, pack or time the whole project. .ci/run and tests/check-packages run them.</summary>
    private const string Slow = @"^(dotnet (test|pack|tool|new|add)|(\w+=\S+ )*(benchmarks/run|tests/|\.ci/run))";

    /// <summary>The files that examples expect of the reader, and the samples that take their places.</summary>
    private static readonly (string Name, string Sample)[] UsersFiles =
    [
        ("genome.fa", "lambda.fasta"), ("genome.fa.gz", "lambda.fasta"), ("chr21.fa.gz", "Z69719.fasta"),
        ("proteins.fa", "globin-relatives.fasta"), ("proteins.fa.gz", "globin-relatives.fasta"),
        ("queries.fa", "HBA_HUMAN.fasta"), ("target.fa", "HBB_HUMAN.fasta"),
    ];

    public static TheoryData<string> Pages => Page.Names;

    [Theory]
    [MemberData(nameof(Pages))]
    public void Code_runs_and_prints_what_its_comments_say(string name)
    {
        var page = new Page(name);
        var blocks = page.Blocks("csharp").Select(block => SyntaxFactory.ParseCompilationUnit(block)).ToList();
        if (blocks.Count == 0 || name == "docs/diagnostics.md")
            return;

        // Each block's statements lie within those of the block before, so that it can use or hide their variables.
        var source = new StringBuilder().AppendJoin(
            '\n', blocks.SelectMany(block => block.Usings).Select(each => $"{each}").Distinct());
        foreach (var (index, block) in blocks.Index())
        {
            // The samples have too few annotated genes to train on, so that example is only compiled.
            var statements = string.Join('\n', block.Members.OfType<GlobalStatementSyntax>());
            source.Append(null, $"\nBlock{index}(); void Block{index}() {{\n")
                .Append(statements.Contains("annotated.gb") ? $"if (false) {{\n{statements}\n}}" : statements);
        }

        source.Append('}', blocks.Count)
            .AppendJoin('\n', blocks.SelectMany(block => block.Members.OfType<BaseTypeDeclarationSyntax>()));

        var compiled = ModelCompiler.Compile(source.ToString(), Sample, default);
        Assert.DoesNotContain(compiled.Messages, message => Regex.IsMatch($"{message}", @"error|warning BG"));

        // A comment after a print gives its lines, with commas between them.
        var printed = RunProgram(compiled.Image).Split('\n');
        foreach (Match comment in Regex.Matches(page.Text, @"Console\.WriteLine\(.*\); // (.*)"))
            Assert.All(comment.Groups[1].Value.Split(", "), line => Assert.Contains(line, printed));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Commands_run_as_shown(string name)
    {
        var page = new Page(name);
        using var box = new Sandbox();
        foreach (var block in page.Blocks("csharp"))
        {
            if (Regex.Match(block, @"partial class (\w+)") is { Success: true } declared)
                box.With($"{declared.Groups[1]}.cs", block);
        }

        var lines = page.Blocks("sh").SelectMany(block => block.Replace("\\\n", "").Split('\n'));
        foreach (var line in lines.Select(line => Regex.Replace(line, @"(^|\s)#.*", "").Trim())
            .Where(line => line.Length > 0))
        {
            if (Regex.Match(line, @"^dotnet run -c Release --project samples/(\w+)$") is { Success: true } sample)
                Assert.NotEmpty(SampleTests.Run(sample.Groups[1].Value));
            else if (line.StartsWith("biogen ", StringComparison.Ordinal))
                RunPipeline(box, line);
            else
                Assert.Matches(Slow, line);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_somewhere(string name) => Assert.All(
        Regex.Matches(new Page(name).Text, @"\]\((?!https:)([^)#\s]*)(?:#([^)]+))?\)"),
        link =>
        {
            var target = link.Groups[1].Length == 0
                ? name
                : Path.Combine(Path.GetDirectoryName(name)!, link.Groups[1].Value);
            Assert.True(Path.Exists(Path.Combine(Repository.Root, target)), $"There is no {target}.");
            if (link.Groups[2].Success)
                Assert.Contains(link.Groups[2].Value, new Page(target).Anchors);
        });

    /// <summary>
    /// In a process of its own, beside these tests' libraries, and in a folder that has the sample records.
    /// </summary>
    private static string RunProgram(byte[] image)
    {
        using var box = new Sandbox();
        var data = Directory.CreateDirectory(box.PathOf("samples/Data")).FullName;
        foreach (var file in Directory.GetFiles(Path.Combine(Repository.Root, "samples/Data")))
            File.Copy(file, Path.Combine(data, Path.GetFileName(file)));

        foreach (var (name, sample) in UsersFiles)
            File.Copy(Path.Combine(data, sample), box.PathOf(name));
        box.With("family.mat", Matrices.Blosum62.Default.ToString());
        box.With("Pfam-A.hmm.gz", box.Run("profile build Data/globin-family.fasta").Output);

        var tests = Path.ChangeExtension(typeof(ManualTests).Assembly.Location, null);
        var program = Path.Combine(AppContext.BaseDirectory, $"{Guid.NewGuid():N}.dll");
        File.WriteAllBytes(program, image);
        try
        {
            return Dotnet
                .Run(box.Folder, "exec", "--runtimeconfig", $"{tests}.runtimeconfig.json", "--depsfile",
                    $"{tests}.deps.json", program)
                .ReplaceLineEndings("\n");
        }
        finally
        {
            File.Delete(program);
        }
    }

    private static string? Sample(string file) =>
        Path.Combine(Repository.Root, "samples/Data", Path.GetFileName(file)) is var path && File.Exists(path)
            ? File.ReadAllText(path)
            : null;

    private static void RunPipeline(Sandbox box, string line)
    {
        foreach (var call in line.Split(" | "))
        {
            var words = Regex.Matches(call, @"'[^']*'|\S+").Skip(1).SelectMany(word => Resolve(box, word.Value));
            var outcome = box.Run([.. words]);
            Assert.True(outcome.Status == 0, $"{call}\n{outcome.Error}");
            box.Input = Encoding.UTF8.GetBytes(outcome.Output);
        }
    }

    /// <summary>As a shell in the checkout's root would, but with new files in the sandbox.</summary>
    private static string[] Resolve(Sandbox box, string word) =>
        word.StartsWith('\'') ? [word.Trim('\'')]
        : word.StartsWith("samples/", StringComparison.Ordinal)
            ? [.. Directory.GetFiles(Repository.Root, word).Order(StringComparer.Ordinal).DefaultIfEmpty(word)]
        : Regex.IsMatch(word, @"^[\w-]+(\.[a-z]\w*)+$") ? [box.PathOf(word)]
        : [word];
}
