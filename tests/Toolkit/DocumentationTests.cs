using System.Text.RegularExpressions;
using BioGen.Cli.UserModels;

namespace BioGen.Tests.Toolkit;

public class DocumentationTests
{
    [Theory]
    [InlineData("toolkit.md")]
    [InlineData("command-line.md")]
    public void Code_compiles_as_shown(string page)
    {
        var blocks = Regex.Matches(File.ReadAllText(Path.Combine(Repository.Root, "docs", page)), "```csharp\n(.*?)```", RegexOptions.Singleline);
        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Empty(ModelCompiler.Compile(block.Groups[1].Value, _ => null, default).Messages));
    }
}
