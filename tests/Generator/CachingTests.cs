using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BioGen.Tests.Generator;

/// <summary>An edit reruns the output step of the models that it changes, and of no other.</summary>
public class CachingTests
{
    private const string FileModels = """
        [SubstitutionMatrix(File = "family.mat")] public partial class Family;
        [Aligner<Family, Linear>(AlignmentMode.Global)] public partial class Relatives;
        """;

    private static readonly UserProject Project = new(
        [Models.All, FileModels, "class Unrelated { int One() => 1; }", Expect.Imports],
        [("/project/family.mat", "  A C\nA 1 -1\nC -1 1"), ("/project/notes.txt", "notes")],
        []);

    [Theory]
    [InlineData("One() => 1", "One() => 2", "")]
    [InlineData("[LinearGap(8)]", "\n\n// A comment moves all that follows.\n[LinearGap( 8.0 )]", "")]
    [InlineData("Match = 2", "Match = 3", "Introns Scores Search")]
    [InlineData("First = 10", "First = 11", "Affine Search")]
    [InlineData("(AlignmentMode.Local", "(AlignmentMode.Overlap", "Search")]
    [InlineData("Score = -24", "Score = -25", "Introns")]
    [InlineData("0.180 0.274", "0.274 0.180", "Chain Hmm")]
    [InlineData("\"rich\"", "\"island\"", "Hmm")]
    public void Editing_source(string before, string after, string regenerated)
    {
        var tree = Project.Input.SyntaxTrees.Single(each => each.ToString().Contains(before));
        var edited = CSharpSyntaxTree.ParseText(
            tree.ToString().Replace(before, after), UserProject.ParseOptions, tree.FilePath);
        Assert.Equal(
            regenerated, Regenerated(Project.Driver.RunGenerators(Project.Input.ReplaceSyntaxTree(tree, edited))));
    }

    [Theory]
    [InlineData(0, "Family Relatives")]
    [InlineData(1, "")]
    public void Editing_an_additional_file(int index, string regenerated)
    {
        var edited = new UserProject([], [(Project.Files[index].Path, "  A C\nA 2 -1\nC -1 2")], []).Files[0];
        Assert.Equal(regenerated, Regenerated(
            Project.Driver.ReplaceAdditionalText(Project.Files[index], edited).RunGenerators(Project.Input)));
    }

    private static string Regenerated(GeneratorDriver driver)
    {
        var steps = driver.GetRunResult().Results[0].TrackedOutputSteps.SelectMany(output => output.Value)
            .Select(step => (
                Input: ((ITuple)step.Inputs[0].Source.Outputs[step.Inputs[0].OutputIndex].Value)[0] as ITuple,
                IsCached: step.Outputs[0].Reason == IncrementalStepRunReason.Cached))
            .Where(step => step.Input is not null)
            .ToList();
        Assert.Equal(Project.Result.GeneratedSources.Length, steps.Count);
        return string.Join(' ', steps
            .Where(step => !step.IsCached)
            .Select(step => ((BioGen.Generator.Declarations.Declaration)step.Input![0]!).Type.Name)
            .Order(StringComparer.Ordinal));
    }
}
