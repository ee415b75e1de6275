using System.Globalization;
using System.Text;
using System.Xml.Linq;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;
using BioGen.Toolkit.Plots;

namespace BioGen.Tests.Toolkit.Phylogeny;

public class TreeFormatTests
{
    [Theory]
    [InlineData("\ufeff[&R] ( a : 1e-2 [x [y]] ,\r\n'b''s c':2.5E+1)95.5:0;", "(a:0.01[x (y)],'b''s c':25)95.5:0;")]
    [InlineData("((a,b)'12',(,))root", "((a,b)'12',(,))root;")]
    [InlineData("(a_b,(c)80/95);", "(a_b,(c)80/95);")]
    public void Newick_is_read_in_every_dress(string text, string expected) =>
        Assert.Equal(expected, Newick.Parse(text).ToString());

    [Theory]
    [InlineData("((a,b),c;", "tree:1: at column 9, the tree ends with 1 '(' still open")]
    [InlineData("(a,b));", "tree:1: at column 6, ')' follows the end")]
    [InlineData("(a,\nb:x);", "tree:2: at column 4, 'x' is not a branch length")]
    [InlineData("('a,b);", "tree:1: at column 2, the quote is never closed")]
    [InlineData("(a[,b);", "tree:1: at column 3, the comment is never closed")]
    [InlineData("(a,b);(c,d);", "tree: there are 2 trees")]
    public void A_fault_in_Newick_is_placed(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InvalidInputException>(() => Newick.Parse(text)).Message);

    [Fact]
    public void Awkward_names_survive_Newick_and_stay_text_in_pictures()
    {
        string[] names = ["a b", "it's", "x:(1,2);", "[c]", "<b>&\"", "Ærø_1"];
        var tree = Newick.Parse(new Tree("", names.Select(name => new Tree(name) { Length = 1 })).ToString());
        Assert.Equal(names, tree.Leaves().Select(leaf => leaf.Name));
        using var svg = new StringWriter();
        TreePicture.WriteSvg(svg, tree);
        Assert.Equal([.. names, "0.2"], XElement.Parse(svg.ToString()).Elements().Select(part => part.Value).Where(
            text => text != ""));
    }

    [Fact]
    public void A_tree_is_drawn_as_text()
    {
        using var text = new StringWriter();
        TreePicture.WriteText(text, Newick.Parse("((a:1,b:2)90:1,c:3);"), width: 9);
        Assert.Equal("   ┌─── a\n┌──┤ 90\n│  └────── b\n│\n└───────── c\n\n├──┤ 1\n", text.ToString());
    }

    [Fact]
    public void A_ladder_of_any_depth_is_read_written_rooted_and_drawn()
    {
        const int Leaves = 20_000;
        var rungs = Enumerable.Range(1, Leaves - 1).Select(leaf => $",t{leaf}:1):1");
        var text = $"{new string('(', Leaves - 1)}t0:1{string.Concat(rungs)};";
        var tree = Newick.Parse(text);
        Assert.Equal(text, tree.ToString());
        Assert.Equal(0, Splits.RobinsonFoulds(tree.RootAtMidpoint(), tree.RootAtOutgroup("t0")));
        TreePicture.WriteSvg(TextWriter.Null, tree);
        TreePicture.WriteText(TextWriter.Null, tree);
    }

    [Theory]
    [InlineData("3\nA 0 1.5 2\nB 1.5 0 3\nC 2 3 0\n", "A")]
    [InlineData("  3\r\nA\r\nB 15e-1\r\n\r\nC 2\r\n 3", "A")]
    [InlineData("3\nA 0\nB 1.5 0\nC 2 3 0\n", "A")]
    [InlineData("3\nH. sapiens0.0 1.5\n 2\nB         1.5 0 3\nC         2 3 0\n", "H. sapiens")]
    [InlineData("3\nStrain 12 \nB         1.5\nC         2 3\n", "Strain 12")]
    [InlineData("3\nStrain 12  0 1.5 2\nB          1.5 0 3\nC          2 3 0\n", "Strain 12")]
    [InlineData("3\nSalmonella0.00 1.5 2\nB         1.50 0 3\nC         2 3 0\n", "Salmonella")]
    [InlineData("3\nA_name_beyond_ten 0 1.5 2\nB 1.5 0 3\nC 2 3 0\n", "A_name_beyond_ten")]
    [InlineData("3\nHomo sapiens 2\t0\t1.5\t2\nB\t1.5\t0\t3\nC\t2\t3\t0\n", "Homo sapiens 2")]
    [InlineData("\ufeffMy distances;;;\r\n;;;\r\n;A;B;C\r\nA;0;1,5;2\r\n;;;\r\nB;1,5;0;3\r\nC;2;3;0\r\n", "A")]
    [InlineData("taxon,C,B,\"A, x\"\n\"A, x\",2,1.5,0\nB,3,0,1.5\nC,0,3,2\n", "A, x")]
    [InlineData("A\tB\tC\nA\t0\t1.5\t2\nB\t1.5\t0\t3\nC\t2\t3\t0\n", "A")]
    [InlineData(",,a,,b,c\n,A,0,,1.5,2\n,B,1.5,,0,3\n,C,2,,3,0\n", "A")]
    [InlineData(",\"A\nx\",B,C\n\"A\nx\",0,1.5,2\nB,1.5,0,3\nC,2,3,0\n", "A x")]
    [InlineData(",A,B,C\nA,,1.5,2\nB,,,3\nC,,,\n", "A")]
    public void A_matrix_is_read_in_every_dress(string text, string first)
    {
        var matrix = Matrix(text);
        Assert.Equal([first, "B", "C"], matrix.Names);
        Assert.Equal((1.5, 2, 3), (matrix[0, 1], matrix[0, 2], matrix[1, 2]));
        foreach (var isTriangle in new[] { false, true })
        {
            using var written = new StringWriter();
            DistanceFile.Write(written, matrix, isTriangle);
            var again = Matrix(written.ToString());
            Assert.Equal(first.Length > 10 ? first.Replace(' ', '_') : first, again.Names[0]);
            Assert.Equal((1.5, 2, 3), (again[0, 1], again[0, 2], again[1, 2]));
        }
    }

    [Theory]
    [InlineData("2\nA 0 1\nB 2 0\n", "in:3: row B, column A is 2, but row A, column B is 1")]
    [InlineData("2\nA\nB -1\n", "in:3: row B, column A is -1; a distance cannot be negative")]
    [InlineData("2\nA\nB NaN\n", "in:3: row B, column A is missing")]
    [InlineData("2\nA 1 1\nB 1 0\n", "in:2: row A, column A is 1")]
    [InlineData("3\nA 0 1 2\nB 1 0\nC 2 3 0\n", "in:3: row B has 2 values, not 3")]
    [InlineData("2\nA\nA 1\n", "in:3: the name 'A' is also on line 2")]
    [InlineData("3\nA\nB 1\n", "in:3: 3 taxa are announced, but only 2 follow")]
    [InlineData("99999999\nA\n", "in:1: the number of taxa must be from 1 to 30000")]
    [InlineData(",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,,0\n", "in:4: row C, column B is missing")]
    [InlineData(",A,B\nA,0,\"1,500\"\nB,1500,0\n", "in:2: row A, column B holds '1,500', which may be thousands")]
    [InlineData(",A,B\n\"A,0,1\nB,1,0\n", "in:2: the quote is never closed")]
    [InlineData(",A,B,D\nA,0,1,2\nB,1,0,3\nC,2,3,0\n", "in:1: 'C' must name one row and one column")]
    public void A_fault_in_a_matrix_names_its_cell(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InvalidInputException>(() => Matrix(text)).Message);

    [Fact]
    public void Numbers_are_read_exactly_as_the_library_reads_them()
    {
        var random = new Random(1);
        string Digits(int least) => random.GetString("0123456789", random.Next(least, 11));
        string[] words = [.. Enumerable.Range(0, 5000).Select(i => (i % 4) switch
        {
            0 => Digits(1),
            1 => $"{Digits(0)}.{Digits(1)}e-3",
            _ => $"{Digits(1)}.{Digits(0)}",
        })];
        var row = new NumberRow();
        row.Start(Encoding.ASCII.GetBytes(string.Join(' ', words)));
        Assert.Equal(words.Select(word => double.Parse(word, CultureInfo.InvariantCulture)), row.Values.ToArray());
    }

    private static DistanceMatrix Matrix(string text) =>
        DistanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "in");
}
