using System.Globalization;
using System.Text.RegularExpressions;
using BioGen.Generator;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BioGen.Tests.Generator;

/// <summary>
/// Half-typed declarations. Set BIOGEN_MUTATIONS to try more of them than the usual run has time for.
/// </summary>
public partial class MutationTests
{
    private static readonly string[] Intruders =
    [
        "", "", "0", "-1", "1e308", "1e-320", "double.NaN", "double.PositiveInfinity", "int.MaxValue", "null",
        "default", "\"\"", "\"",
        "\"\"\"", "(", ")", "[", "]", "{", "}", "<", ">", ",", ";", "\n", "\\", "é", "static", "struct", "State", "Hmm",
        "Scores", "Search",
        "Chain", "typeof(int)", "new[] { 1.0 }", "(FreeEnds)99", "(AlignmentMode)99", "(State)99", "Default", "0,5",
        "1e99999999999",
    ];

    public static TheoryData<string> Kinds => ["alignment", "gaps", "automata", "markov", "families"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Neither_generator_nor_analyzer_throws_or_hangs(string kind)
    {
        var valid = string.Join('\n', kind switch
        {
            "alignment" =>
            [
                Models.Scores,
                Models.Table,
                "[AffineGap(First = 10, Extend = 0.5)] partial class Affine;",
                Models.Aligners.Replace("Log", "Affine"),
            ],
            "gaps" =>
                [Models.Gaps, Models.Scores, "[Aligner<Scores, Pieces>(AlignmentMode.Global)] partial class Search;"],
            "automata" => [Models.Scores, Models.Automaton],
            "families" => [Models.Families],
            _ => new[] { Models.Chain, Models.Hmm },
        });
        var rounds = int.Parse(
            Environment.GetEnvironmentVariable("BIOGEN_MUTATIONS") ?? "60", CultureInfo.InvariantCulture);
        var random = new Random(valid.Length);
        var reported = 0;
        for (var round = 0; round < rounds; round++)
        {
            var source = Mutate(valid, random);
            try
            {
                reported += await Task.Run(() => Analyze(source)).WaitAsync(TimeSpan.FromSeconds(60));
            }
            catch (Exception failure)
            {
                Assert.Fail($"{failure}\n{source}");
            }
        }

        Assert.InRange(reported, rounds / 10, int.MaxValue);
    }

    private static async Task<int> Analyze(string source)
    {
        var project = new UserProject(source, Expect.Imports);
        var found = await project.Output
            .WithAnalyzers([new ModelAnalyzer()], new AnalyzerOptions([]))
            .GetAnalysisResultAsync(default(CancellationToken));
        Assert.All(found.GetAllDiagnostics(), diagnostic => Assert.Matches("^BG", diagnostic.Id + diagnostic));
        Assert.All(project.Result.GeneratedSources, generated => Assert.Empty(generated.SyntaxTree.GetDiagnostics()));
        return found.GetAllDiagnostics().Length;
    }

    private static string Mutate(string source, Random random)
    {
        for (var change = random.Next(1, 3); change > 0 && source.Length > 1; change--)
        {
            var words = Word().Matches(source);
            var (word, other) = (words[random.Next(words.Count)], words[random.Next(words.Count)]);
            var (head, tail) = (source[..word.Index], source[(word.Index + word.Length)..]);
            source = random.Next(8) switch
            {
                0 => source[..random.Next(1, source.Length)],
                1 => head + tail[Math.Max(tail.IndexOf('\n'), 0)..],
                2 => head + word.Value[..random.Next(word.Length)] + tail,
                3 => head + other.Value + tail,
                4 => source + "\n" + head[(head.LastIndexOf('\n') + 1)..] + word.Value + tail,
                _ => head + Intruders[random.Next(Intruders.Length)] + tail,
            };
        }

        return source;
    }

    [GeneratedRegex(@"-?\d[\d.]*|\w+|\S")]
    private static partial Regex Word();
}
