namespace BioGen.Tests.Generator;

/// <summary>BG0101 to BG0104, and where in a literal or file they land.</summary>
public class TableRuleTests
{
    private const string Good = "  A B\nA 0.5 0.5\nB 0.5 0.5";
    private const string FromFile =
        """[MarkovChain("AB", File = "x.txt")] partial class M { double Run() => M.Default.LogProbability("A"); }""";
    private const string NotANumber = "'x' in row B is not a number";

    [Theory]
    [InlineData("  A B\nA 0.5 0.5\n[|B 1|]", "BG0102", "Row B has 1 numbers, but there are 2 columns")]
    [InlineData("  A B\nA 0.5 0.5\nB 0.5 [|x|]", "BG0103", NotANumber)]
    [InlineData(
        "# é\r\n\r\n  A B\r\nA 0.5 0.5\r\nB [|0,5|] 0,5", "BG0103", "'0,5' in row B has a decimal comma; write 0.5")]
    [InlineData(",A,B\nA,[||],1\nB,0.5,0.5", "BG0103", "Row A has an empty cell; give it a number")]
    [InlineData("  A B\nA 0.5 0.5\n[|A|] 0.5 0.5", "BG0104", "The row 'A' is repeated")]
    public void The_cell_is_marked_wherever_the_table_stands(string table, string id, string message)
    {
        Expect.Diagnostic(id, message, FromFile, ("/project/x.txt", table));
        string[] literals =
        [
            $"\"\"\"\n\t  {table.Replace("\n", "\n\t  ").Replace("\t  \r", "\r")}\n\t  \"\"\"",
            $"@\"{table}\"",
            $"\"{table.Replace("\n", "\\n").Replace("\r", "\\r").Replace("é", "\\U0001F9EC")}\"",
        ];
        foreach (var literal in literals)
            Expect.Diagnostic(id, message, $"[MarkovChain(\"AB\", Table = {literal})] partial class M;");
    }

    [Fact]
    public void A_named_table_is_followed_to_its_literal() => Expect.Diagnostic("BG0103", NotANumber, """
        [MarkovChain("AB", Table = Tables.Mine)] partial class M;
        static class Tables { const string Head = "A B\n"; public const string Mine = Head + "A 1 0\n" + "B [|x|] 1"; }
        """);

    [Fact]
    public void An_empty_table_is_marked_whole() => Expect.Diagnostic(
        "BG0102",
        "The table needs a line of column labels and then a line for each row",
        """[MarkovChain("AB", Table = [|"A B"|])] partial class M;""");

    [Theory]
    [InlineData("\ufeff# comment\r\n\tA\tB\r\nA\t0.5\t0.5\r\n\r\n// another\r\nB\t5e-1\t.5\r\n")]
    [InlineData("from/to,A,B\nA,0.5,0.5\nB,0.5,0.5")]
    [InlineData("A title;;\n;A;B\nA;0,5;0,5\nB;0,5;0,5\n;;")]
    [InlineData("\u00a0\u00a0A\u00a0B\rA 1 \u22120\rB 0.5 0.5")]
    public void Tables_as_people_paste_them_are_read(string table) => Expect.Quiet(FromFile, ("/project/x.txt", table));

    [Fact]
    public void A_file_that_cannot_be_had_is_marked_where_it_is_named()
    {
        var source = FromFile.Replace("\"x.txt\"", "[|\"x.txt\"|]");
        Expect.Diagnostic(
            "BG0101",
            "'x.txt' is not listed in the project; add <AdditionalFiles Include=\"x.txt\" />",
            source,
            ("/project/xx.txt", Good));
        Expect.Diagnostic(
            "BG0101", "'/project/x.txt' does not exist or cannot be read", source, ("/project/x.txt", null));
        Expect.Diagnostic(
            "BG0101",
            "'x.txt' could be '/a/x.txt' or '/b/x.txt'; give more of its path",
            source,
            ("/a/x.txt", Good),
            ("/b/x.txt", Good));
    }

    [Fact]
    public void Files_of_one_name_are_told_apart_by_folder()
    {
        Expect.Quiet(FromFile, ("/project/old/x.txt", "broken"), ("/project/x.txt", Good));
        Expect.Quiet(FromFile.Replace("x.txt", @"b\\x.txt"), ("/a/x.txt", "broken"), ("/b/x.txt", Good));
    }

    [Fact]
    public void A_pragma_around_the_class_reaches_its_table_and_its_file()
    {
        Expect.Quiet("#pragma warning disable BG0103\n[MarkovChain(\"AB\", Table = \"A B\\nA x 1\")] partial class M;");
        Expect.Quiet($"#pragma warning disable BG0103\n{FromFile}", ("/project/x.txt", "A B\nA 1 0\nB x 1"));
        Expect.Diagnostic(
            "BG0103",
            NotANumber,
            $"#pragma warning disable BG0102\n{FromFile}",
            ("/project/x.txt", "A B\nA 1 0\nB [|x|] 1"));
    }

    [Fact]
    public void A_table_past_the_limit_is_refused() => Expect.Diagnostic(
        "BG0008",
        "The table has 16000001 characters; the limit is 16000000",
        FromFile,
        ("/project/x.txt", "[||]" + new string('1', 16_000_001)));
}
