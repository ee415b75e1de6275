using BioGen.Benchmarks.Harness;
using BioGen.Generator;
using BioGen.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BioGen.Benchmarks.Suites;

/// <summary>The generator's time in a warm compiler, on 100 models of all kinds in 20 files.</summary>
internal sealed class GenerationSuite : ISuite
{
    public string Name => "generation";

    public IEnumerable<string> Packages => [];

    public void Run(Report report)
    {
        var project = new UserProject(
            [.. Enumerable.Range(0, 20).Select(FiveModels), "class Unrelated { int Number => 0; }"]);
        Report.Agree("Generated files", project.Result.GeneratedSources.Length, 100);
        Report.Agree("Diagnostics", project.Diagnostics().Count, 0);

        GeneratorDriver Generate() =>
            CSharpGeneratorDriver.Create(
                [new ModelGenerator().AsSourceGenerator()],
                parseOptions: UserProject.ParseOptions).RunGenerators(project.Input.Clone());

        report.AtMost("100 models", Timing.Best(() => Generate(), leastRuns: 20).TotalSeconds, 1, "s");

        var (driver, unrelated, edits) = (Generate(), project.Input.SyntaxTrees[^1], 0);
        void Edit()
        {
            var edited = CSharpSyntaxTree.ParseText(
                $"class Unrelated {{ int Number => {++edits}; }}", UserProject.ParseOptions, unrelated.FilePath);
            driver = driver.RunGenerators(project.Input.ReplaceSyntaxTree(unrelated, edited));
        }

        report.AtMost("an unrelated edit", Timing.Best(Edit, leastRuns: 300).TotalMilliseconds, 20, "ms");
    }

    private static string FiveModels(int number) => $$""""
        using BioGen;

        namespace Family{{number}};

        [SubstitutionMatrix(Alphabets.Dna, Match = {{number + 1}}, Mismatch = -30)]
        partial class Scores;

        [AffineGap(Open = {{number + 5}}, Extend = 2)]
        partial class Gap;

        [Aligner<{{(number % 3 == 0 ? "BioGen.Matrices.Blosum62" : "Scores")}}, Gap>(AlignmentMode.{{(AlignmentMode)(number % 4)}})]
        partial class Pair;

        [MarkovChain(Alphabets.Dna, Table = """
                A   C   G   T
            A 0.1 0.3 0.4 0.2
            C 0.2 0.3 0.3 0.2
            G 0.1 0.3 0.4 0.2
            T 0.1 0.4 0.3 0.2
            """)]
        partial class Chain;

        [HiddenMarkovModel(Alphabets.Dna)]
        partial class Hmm
        {
            public enum State : byte
            {
                [Start(0.5), Emits<Chain>, To(Rich, 0.99), To(Poor, 0.01)] Rich,
                [Start(0.5), Emits(0.3, 0.2, 0.2, 0.3), To(Rich, 0.01), To(Poor, 0.99)] Poor,
            }
        }
        """";
}
