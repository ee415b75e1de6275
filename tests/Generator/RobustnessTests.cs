using System.Globalization;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BioGen.Tests.Generator;

/// <summary>
/// The ways in which source generators hurt their users. Every project here is compiled with checked arithmetic,
/// nullable and XML docs on, and unsafe code and implicit usings off; any warning fails it.
/// </summary>
public class RobustnessTests
{
    private const string Uses = """
        public static class Program
        {
            public static double[] Run() => [Search.Default.Score("ACGT", "ACGT"), Dovetail.Default.Align("CGG", "AAC").Score, Hmm.Default.Forward("A")];
        }
        """;

    /// <summary>Four matches; C against C; and Poor starting, emitting A and ending.</summary>
    private static readonly double[] Results = [8, 4, Math.Log(0.5 * 0.4 * 0.1)];

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void Code_and_messages_are_the_same_in_every_culture(string culture)
    {
        static string Generate(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            var project =
                Expect.Project(
                    Models.All
                        + "[LinearGap(-1.5)] partial class Wrong; [MarkovChain(\"i\", Table = \"i\\n* -0.5\")] partial class Worse;");
            return string.Concat(project.Result.GeneratedSources.Select(source => source.HintName + source.SourceText));
        }

        Assert.Equal(Generate(CultureInfo.InvariantCulture), Generate(CultureInfo.GetCultureInfo(culture)));
    }

    [Theory]
    [InlineData("MODELS", "Program")]
    [InlineData(
        "namespace @class.@int { internal partial record struct @struct { private partial interface @void { MODELS } } }",
        "class.int.struct+void+Program")]
    [InlineData(
        "namespace Grüße; public static partial class Outer { public partial record Inner(int X) { MODELS } }",
        "Grüße.Outer+Inner+Program")]
    public void Models_work_wherever_they_are_declared(string frame, string program) =>
        Assert.Equal(
            Results,
            Run(Expect.Project(frame.Replace("MODELS", Models.All + Uses)), program),
            (a, b) => Math.Abs(a - b) < 1e-12);

    [Fact]
    public void A_users_types_may_have_any_name()
    {
        string[] names =
        [
            "System", "BioGen", "Math", "Vector", "Vector128", "Alignment", "Span<T>", "ReadOnlySpan<T>", "Unsafe",
            "MemoryMarshal", "Kernels",
            "MethodImpl", "MethodImplAttribute", "GapModel", "SubstitutionMatrix", "Array", "Convert", "Double",
            "Func<A, B>", "Tile", "Column", "TLanes",
        ];
        var source =
            $"namespace User; {string.Concat(names.Select(name => $"class {name};"))} {Models.All.Replace("Math.", "global::System.Math.")} {Uses}";
        Assert.Equal(Results, Run(Expect.Project(source), "User.Program"), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void Models_and_states_may_be_called_like_keywords_and_like_the_runtimes_types() => Expect.Project("""
        namespace User;
        [LinearGap(1)] partial class @class;
        [SubstitutionMatrix("AB", Match = 1, Mismatch = -1)] partial class Kernels;
        [Aligner<Kernels, @class>(AlignmentMode.Local)] partial class Alignment;
        [Aligner<Kernels, @class>(AlignmentMode.Global)] partial class @new;
        [MarkovChain("AB", Table = "A B\n* 0.5 0.5")] partial class System;
        [HiddenMarkovModel("AB")] partial class @event { public enum State { [Start(1), Emits<System>, To(@int, 1)] @int } }
        """).Load();

    [Fact]
    public void Generic_containers_and_names_that_differ_only_in_case_arity_or_namespace_get_a_file_each()
    {
        const string gap = "[LinearGap(1)] public partial class Gap;";
        var project = Expect.Project($$"""
            {{gap}} [LinearGap(2)] partial class GAP;
            namespace A { {{gap}} } namespace a { {{gap}} } namespace A.B { {{gap}} }
            partial class Box { {{gap}} }
            partial class Box<T> where T : struct { {{gap}} }
            partial class Box<T, U> { {{Models.Chain}} }
            [Aligner<BioGen.Matrices.Nuc44, Box<int>.Gap>(AlignmentMode.Global)] partial class Pair;
            """);
        Assert.Equal(9, project.Result.GeneratedSources.Length);
        Assert.Equal(-2, project.Defaults<IAligner>()("Pair").Score("AA", ""));
    }

    [Fact]
    public void A_declaration_may_be_spread_over_files()
    {
        var project = new UserProject(
            Expect.Imports,
            "[AffineGap(Open = 4, Extend = 2)] partial class Two; [ConcaveGap] partial class Log; [HiddenMarkovModel(\"A\")] partial class Hmm;",
            "[AffineGap(Open = 24, Extend = 1)] partial class Two; partial class Log { public static double Cost(int k) => Math.Sqrt(k); }",
            "partial class Hmm { public enum State { [Start(1), Emits('A'), To(A, 1)] A } }");
        Assert.Empty(project.Diagnostics());
        Assert.Equal([6, 124], new[] { 1, 100 }.Select(project.Defaults<GapModel>()("Two").CostOf));
    }

    [Fact]
    public void Models_compose_across_assemblies_also_from_files()
    {
        var library = new UserProject(
            [
                Expect.Imports, Models.Scores, Models.Gaps,
                """[SubstitutionMatrix(File = "t.mat")] public partial class Table; [MarkovChain(Alphabets.Dna, File = "c.txt")] public partial class Chain;""",
            ],
            [
                ("/lib/t.mat", "\ufeff  A C G\r\nA 4 -5 -5\r\nC -5 4 -5\r\nG -5 -5 4\r\n"),
                ("/lib/c.txt", "A C G T\n* 0.1 0.2 0.3 0.4"),
            ],
            []);
        var user = new UserProject(
            [Expect.Imports, Models.Aligners, Models.Hmm, Uses], [("/project/t.mat", "another file")], [library]);
        Assert.Empty(user.Diagnostics());
        Assert.Equal(Results, Run(user, "Program"), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData("Match = 2, ", "", "BG0007")]
    [InlineData("Match = 2", "Match = two", "CS0103")]
    [InlineData("partial class Scores", "class Scores", "BG0001")]
    [InlineData("partial class Affine", "class Affine", "BG0001")]
    [InlineData("partial class Search", "class Search", "BG0001")]
    [InlineData("partial class Chain", "class Chain", "BG0001")]
    [InlineData("-5  4 -5 -1", "-5  4 -5", "BG0102")]
    [InlineData("<Scores, Affine>", "<Scores, Afine>", "CS0246")]
    [InlineData("(AlignmentMode.Local)", "(AlignmentMode.Loc)", "CS0117")]
    [InlineData("(AlignmentMode.Local)", "", "CS7036")]
    [InlineData("[LinearGap(8)]", "[LinearGap(1)] record Linear; [LinearGap(8)]", "CS0101")]
    [InlineData("0.161 0.339", "0.161 3.339", "BG0401")]
    [InlineData("To(Poor, 0.8)", "To(Por, 0.8)", "CS0103")]
    public void One_mistake_gives_one_diagnostic(string right, string wrong, string id)
    {
        Assert.Contains(right, Models.All);
        Assert.Equal(
            [id],
            Expect.Project(Models.All.Replace(right, wrong) + Uses).Diagnostics().Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public void A_suppressed_error_throws_when_the_model_is_used()
    {
        var project = Expect.Project("#pragma warning disable BG0005\n[MarkovChain(\"AA\")] partial class Wrong;");
        var failure = Assert.ThrowsAny<Exception>(() => project.Defaults<object>()("Wrong")).GetBaseException();
        Assert.Equal(
            "Wrong is not a valid model: BG0005: The letter 'A' is repeated; name each letter once.", failure.Message);
    }

    [Fact]
    public void Text_from_a_declaration_stays_text()
    {
        const string letters = "<&\"\\*/{}'>]";
        const string label = "*/ \"; } class Injected { // </remarks> \u2028 {0} ]]>";
        Func<string, bool, string> literal = Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral;
        var project = Expect.Project(
            $$"""
            [SubstitutionMatrix({{literal(letters, true)}}, Match = 1, Mismatch = -1)] partial class Scores;
            [SubstitutionMatrix(File = "odd.mat")] partial class Table;
            [LinearGap(1)] partial class Gap;
            [Aligner<Scores, Gap>(AlignmentMode.Global)] partial class Pair;
            [HiddenMarkovModel({{literal(letters, true)}})]
            partial class Hmm { public enum State { [Start(1), EmitsUniformly, Label({{literal(label, true)}}), To(A, 1)] A } }
            """,
            ("/project/odd.mat", $"# {label} \"\"\"\n < &\n< 1 0\n& 0 1"));
        Assert.Equal(letters.Length, project.Defaults<IAligner>()("Pair").Score(letters, letters));
        Assert.Equal(label, project.Defaults<IHiddenMarkovModel>()("Hmm").Labels.Single());

        var docs = project.Output.GetTypeByMetadataName("Hmm")!.GetDocumentationCommentXml()!;
        Assert.Contains(letters, XElement.Parse(docs).Value);
        Assert.DoesNotContain(
            project.Result.GeneratedSources.SelectMany(source =>
                source.SyntaxTree.GetRoot().DescendantNodes().OfType<ClassDeclarationSyntax>()),
            type => type.Identifier.Text == "Injected");
    }

    private static double[] Run(UserProject project, string program) =>
        (double[])project.Load().GetType(program)!.GetMethod("Run")!.Invoke(null, null)!;
}
