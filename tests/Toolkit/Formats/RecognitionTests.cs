using System.Text;
using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Formats;

namespace BioGen.Tests.Toolkit.Formats;

/// <summary>Any command takes any file that holds what it needs, and names the others.</summary>
public sealed class RecognitionTests : IDisposable
{
    private const string Stockholm = "# STOCKHOLM 1.0\n#=GF ID one\nalpha ACGTACGTACGT\nbeta  ACGTAC__ACGT\n//\n";

    private readonly Sandbox _sandbox = new();

    public static TheoryData<string> Alignments =>
    [
        ">alpha\nACGTACGTACGT\n>beta\nACGTAC--ACGT\n",
        " 2 12\nalpha     ACGTACGTACGT\nbeta      ACGTAC--ACGT\n",
        "CLUSTAL W\n\nalpha ACGTAC 6\nbeta  ACGTAC 6\n      ******\n\nalpha GTACGT\nbeta  --ACGT\n",
        "CLUSTAL W(1.4)\n\nalpha ACGTACGTAC GT\nbeta  ACGTAC--AC GT\n",
        Stockholm,
        ">DL;alpha\n\nACGTACGTACGT\n*\n>DL;beta\n\nACGTAC--AC GT*\nC;Note: none\n",
        "PileUp\n\n MSF: 12 Type: N Check: 1 ..\n\n Name: alpha oo Len: 12\n Name: beta oo Len: 12\n\n//\n\n"
            + "       1          12\nalpha  ACGTACGTAC GT\nbeta   ACGTAC..AC GT\n",
        "#NEXUS\nBEGIN DATA; DIMENSIONS NTAX=2 NCHAR=12; FORMAT DATATYPE=DNA GAP=: ;\n"
            + "MATRIX\nalpha\nACGTAC [half]\nGTACGT\n'beta' ACGTAC::ACG(T);\nEND;",
        "#nexus\nbegin taxa; dimensions ntax=2; taxlabels alpha beta; end;\nbegin characters; dimensions nchar=12;\n"
            + "format interleave=yes matchchar=.; matrix\nalpha ACG TAC\nbeta ......\n\nalpha GTACGT\nbeta --....\n;end;",
        "#MEGA\n!Title a; \n!Format DataType=DNA\n  NSeqs=2 NSites=12;\n\n#alpha\nACGTACGTACGT\n#beta\n......--....\n",
        "name\tsequence\nalpha\tACGTACGTACGT\nbeta\tACGTAC--ACGT\n",
        "##gff-version 3\nalpha\t.\tgene\t1\t9\t.\t+\t.\tID=g\n##FASTA\n>alpha\nACGTACGTACGT\n>beta\nACGTAC--ACGT\n",
    ];

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [MemberData(nameof(Alignments))]
    public void An_alignment_in_any_format_is_an_alignment_and_a_set_of_sequences(string text)
    {
        foreach (var saved in new[] { text, "\ufeff\r\n" + text.Replace("\n", " \r\n") })
        {
            var alignment = MsaReader.Read(new MemoryStream(Files.Bytes(saved)), "in");
            Assert.Equal("alpha  ACGTACGTACGT\nbeta   ACGTAC--ACGT\n", alignment.ToString());

            var records = Files.Read(Files.Bytes(saved), options: new() { DropGaps = true });
            Assert.Equal("alpha||ACGTACGTACGT beta||ACGTACACGT", Files.Show(records));
        }
    }

    [Theory]
    [InlineData(">P1;demo\nexample protein from a yeast\nMKVLAAGIV*", "demo|example protein from a yeast|MKVLAAGIV")]
    [InlineData(">P1;demo\nMKVLA\nAGIV\n", "P1;demo||MKVLAAGIV")]
    [InlineData("A comment\n\ndemo  Length: 4  Type: N  Check: 1  ..\n\n  1  ACGT\n", "demo||ACGT")]
    [InlineData(">r\n1acgt 5 acgt8\n", "r||acgtacgt")]
    [InlineData(">r\n1201 acgt 1205 acgt\n", "r||acgtacgt")]
    [InlineData("        10         20         30\nMKVLAAGIVG MKVLAAGIVG MKV\n", "in||MKVLAAGIVGMKVLAAGIVGMKV")]
    [InlineData("atg gccatt ta\n", "in||atggccattta")]
    [InlineData(" 1 4\na AC?T\n", "a||ACNT")]
    public void Decoration_is_dropped(string text, string expected) =>
        Assert.Equal(expected, Files.Show(Files.Read(Files.Bytes(text))));

    [Theory]
    [InlineData(">r\nACGTAC0GTACGT", "2: '0' stands among the letters and is no position number")]
    [InlineData(">r\nACGT\nACGTAC1\n", "3: '1' stands among the letters")]
    [InlineData(">r\nACGT\n0ACGTAC\n", "3: '0' stands among the letters")]
    [InlineData(">r\nACGT 17 ACGT\n", "2: '17' stands among the letters")]
    [InlineData("LOCUS A 120 bp\nORIGIN\n 1 acgt\n//", "1: the record has 4 letters, but announces 120; letters are")]
    [InlineData("ID   A; 3 BP.\nSQ\n acgt 4\n//", "1: the record has 4 letters, but announces 3")]
    [InlineData("a Length: 9 Check: 1 ..\n 1 acgt\n", "1: the record has 4 letters, but announces 9")]
    [InlineData(">P1;demo\na protein\nMKVLAA", "1: this PIR record lacks its closing '*'")]
    [InlineData("x MSF: 8 ..\nName: a Len: 8\n//\na ACGT\n", "2: a has 4 columns, but Len: announces 8")]
    [InlineData("#NEXUS\nbegin data; dimensions ntax=2 nchar=2;\nmatrix a AC; end;", "3: there are 1 rows, but NTAX")]
    [InlineData("#NEXUS\nbegin data; dimensions nchar=4;\nmatrix a AC", "3: the command matrix lacks its ';'")]
    [InlineData("my favourite protein\nMKVLAAGIV\n", "1: this is words or a table rather than a sequence")]
    [InlineData("((a,b),c);", "1: this is a tree in Newick")]
    [InlineData("3\na\nb 0.1\nc 0.2 0.3\n", "1: this is a matrix of distances")]
    [InlineData("HMMER3/f [3.4]\nNAME a\n", "1: this is a file of profile HMMs")]
    [InlineData("MEME version 4\n", "1: this is a file of motifs")]
    [InlineData(">MA1\nA [ 1 2 ]\n", "1: this is a file of motifs")]
    [InlineData("chr1\t0\t100\tpeak\n", "1: this is BED")]
    [InlineData("HEADER    OXYGEN TRANSPORT\n", "1: this is a structure")]
    [InlineData("##maf version=1\n", "1: this is a genome alignment in MAF")]
    [InlineData("BLASTP 2.16.0+\n", "1: this is the report")]
    public void Doubt_is_an_error_with_its_line(string text, string expected) => Assert.StartsWith(
        $"in.txt:{expected}", Assert.Throws<InvalidInputException>(() => Files.Read(Files.Bytes(text))).Message);

    [Fact]
    public void Position_numbers_show_a_lost_line()
    {
        var notes = new List<string>();
        Files.Read(Files.Bytes(">r\n1 acgt\n5 acgt\n13 acgt\n"), options: new() { Notify = notes.Add });
        Assert.Equal(["in.txt:4: the position numbers do not match the letters; are some missing?"], notes);
    }

    [Fact]
    public void Gaps_in_a_query_and_a_database_are_dropped_with_one_note_each()
    {
        _sandbox.With("plain", ">a\nMKVLAAGIVGWWHH\n").With("q", ">a\nMKVL--AAGIVG..WWHH\n")
            .With("d", ">a\n-MKVLAAGIVGWWHH");
        var outcome = _sandbox.Run("align ~/q ~/d --format tsv");
        Assert.Equal(_sandbox.Run("align ~/plain ~/plain --format tsv").Succeeded().Output, outcome.Output);
        Assert.Equal(2, outcome.Error.Split("the gaps are dropped").Length - 1);
    }

    [Theory]
    [InlineData("windows-1251", "белок")]
    [InlineData("gbk", "蛋白质")]
    [InlineData("shift_jis", "タンパク質表")]
    [InlineData("euc-kr", "단백질")]
    public void A_guessed_encoding_is_named_and_can_be_overridden(string encoding, string name)
    {
        _sandbox.With("in", CodePagesEncodingProvider.Instance.GetEncoding(encoding)!.GetBytes($">{name}\nACGT\n"));
        Assert.Equal(
            "biogen: warning: in:1: the text is not UTF-8, and is read as Windows-1252; --encoding names another\n",
            _sandbox.Run("stats composition ~/in").Error);
        Assert.Equal(name, _sandbox.Run($"stats composition ~/in --encoding {encoding}").Succeeded().Rows[0][0]);
    }

    [Fact]
    public void Each_alignment_of_a_file_is_worked_on_or_one_is_picked()
    {
        _sandbox.With("in", Stockholm + Stockholm.Replace("one", "two").Replace("beta ", "gamma"));
        Assert.Equal(
            ["NAME  one", "NAME  two"],
            _sandbox.Run("profile build ~/in").Succeeded().Output.Split('\n').Where(line => line is ['N', 'A', ..]));
        Assert.Equal(2, _sandbox.Run("tree ~/in").Succeeded().Rows.Length);
        Assert.Contains(">gamma", _sandbox.Run("msa ~/in --pick two").Succeeded().Output);
        Assert.Contains(">beta", _sandbox.Run("msa ~/in --pick 1").Succeeded().Output);
        _sandbox.Run("msa ~/in").Failed(1, "in: the file holds 2 trees or alignments; choose one with --pick");
    }

    [Theory]
    [InlineData(",A,C,Remarks\nA,1,-1,checked twice\nC,-1,1,\n")]
    [InlineData("\tA\tC\tYear\nA\t1\t-1\t1992\nC\t-1\t1\t1993\n")]
    [InlineData("  A C\nA 1 -1 # as in the paper\nC -1 1\n")]
    public void Remarks_beside_a_matrix_are_passed_over_with_a_note(string text)
    {
        var matrix = SubstitutionMatrix.Parse(text);
        Assert.Equal(SubstitutionMatrix.Parse("A C\nA 1 -1\nC -1 1").ToString(), matrix.ToString());
        Assert.Contains("remarks", matrix.Note);
    }

    [Fact]
    public void A_repeated_row_is_an_error_beside_remarks_too() =>
        Assert.Throws<FormatException>(() => SubstitutionMatrix.Parse("A C\nA 1 -1\nA 1 -1 1 see above\nC -1 1"));
}
