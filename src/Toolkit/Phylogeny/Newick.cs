using System.Globalization;
using System.Text;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>Reads and writes trees of any depth in Newick.</summary>
public static class Newick
{
    /// <summary>
    /// Reads one tree. A number that labels an inner node is its support; underscores stay as they are.
    /// </summary>
    /// <param name="text">The tree; the closing semicolon may be left out.</param>
    /// <param name="fileName">What to call it in messages.</param>
    /// <exception cref="InvalidInputException">It is malformed, or there is not exactly one tree.</exception>
    public static Tree Parse(string text, string fileName = "tree") => ParseAll(text, fileName) switch
    {
        [var only] => only,
        var trees => throw new InvalidInputException(fileName, 0, $"there are {trees.Count} trees; give one"),
    };

    /// <summary>Reads any number of trees, each ended by a semicolon, or the trees of a NEXUS file.</summary>
    /// <exception cref="InvalidInputException">One is malformed.</exception>
    public static IReadOnlyList<Tree> ParseAll(string text, string fileName = "tree") =>
        FileRecogniser.Recognise(text) switch
        {
            FileKind.Nexus => NexusTrees.Read(new NexusFile(text, fileName)),
            FileKind.Newick or FileKind.Unknown => new NewickParser(text, fileName).Parse(),
            var kind => throw new InvalidInputException(
                fileName, 0, $"this is {kind.Describe()}; give a tree in Newick or NEXUS"),
        };

    /// <summary>
    /// One line with its semicolon. Names are quoted where any reader needs it, and lengths have twelve digits.
    /// </summary>
    public static string Format(Tree tree)
    {
        var text = new StringBuilder();
        var open = new Stack<(Tree Node, int Next)>([(tree, 0)]);
        while (open.TryPop(out var top))
        {
            var (node, next) = top;
            if (next < node.Children.Count)
            {
                text.Append(next == 0 ? '(' : ',');
                open.Push((node, next + 1));
                open.Push((node.Children[next], 0));
                continue;
            }

            var hasSupport = node is { IsLeaf: false, Name: "", Support: not null };
            text.Append(node.IsLeaf ? "" : ")").Append(hasSupport ? Number(node.Support!.Value) : Quoted(node));
            if (node.Length is { } length)
                text.Append(':').Append(Number(length));
            if (node.Comment.Length > 0)
                text.Append('[').Append(Fields.OneLine(node.Comment).Replace('[', '(').Replace(']', ')')).Append(']');
        }

        return text.Append(';').ToString();
    }

    internal static string Number(double value) => (value + 0.0).ToString("g12", CultureInfo.InvariantCulture);

    /// <summary>
    /// Only where needed, since IQ-TREE and FastTree refuse quotes. Without them, an inner node's number would be read
    /// as its support.
    /// </summary>
    private static string Quoted(Tree node) =>
        node.Name.All(c => char.IsLetterOrDigit(c) || "_.-|/+#@%*~!?^$&".Contains(c))
            && (node.IsLeaf || NewickParser.ToNumber(node.Name) is null)
            ? node.Name
            : $"'{Fields.OneLine(node.Name).Replace("'", "''", StringComparison.Ordinal)}'";
}
