using System.Text;
using BioGen.Toolkit.Formats;
using CsCheck;
using static BioGen.Tests.Toolkit.Formats.Files;

namespace BioGen.Tests.Toolkit.Formats;

public class SequenceReaderTests
{
    private const string Fasta = ">a Müller's gene\nACGT\nAC\n>b\nGGN\n";
    private const string FastaRecords = "a|Müller's gene|ACGTAC b||GGN";
    private const string Fastq = "@r1 first\nACGT\n+\n@III\n@r2\nAC\nGT\n+r2\n+I\n@I\n";

    private const string GenBank = """
        LOCUS       PLAIN                     12 bp    DNA     linear   SYN 01-JAN-2000
        DEFINITION  A made-up
                    record.
        VERSION     XX000001.2
        FEATURES             Location/Qualifiers
             CDS             1..12
                             /note="ORIGIN"
        ORIGIN
                1 acgtacgtac gt
        //
        LOCUS       SECOND                     2 bp    DNA
        ORIGIN      unknown
                1 tt
        //

        """;

    private const string Embl = """
        ID   XX000001; SV 2; linear; genomic DNA; STD; SYN; 12 BP.
        XX
        DE   A made-up
        DE   record.
        SQ   Sequence 12 BP; 3 A; 3 C; 3 G; 3 T; 0 other;
             acgtacgtac gt        12
        //
        ID   SOME_HUMAN              Reviewed;         3 AA.
        SQ   SEQUENCE   3 AA;
             MKV
        //

        """;

    [Theory]
    [InlineData(Fasta, SequenceFormat.Fasta, FastaRecords)]
    [InlineData(Fastq, SequenceFormat.Fastq, "r1|first|ACGT|@III r2||ACGT|+I@I")]
    [InlineData(GenBank, SequenceFormat.GenBank, "XX000001.2|A made-up record|acgtacgtacgt SECOND||tt")]
    [InlineData(
        "GBSYN1.SEQ   Genetic Sequence Data Bank\n  today\n\n" + GenBank,
        SequenceFormat.GenBank,
        "XX000001.2|A made-up record|acgtacgtacgt SECOND||tt")]
    [InlineData(Embl, SequenceFormat.Embl, "XX000001.2|A made-up record|acgtacgtacgt SOME_HUMAN||MKV")]
    [InlineData("  1 MKV LAA\n  7 GG*\n", SequenceFormat.Bare, "in||MKVLAAGG")]
    [InlineData("\n\n", SequenceFormat.Fasta, "")]
    public void Every_way_of_saving_a_format_reads_the_same(string text, SequenceFormat format, string expected)
    {
        using var reader = new SequenceReader(new MemoryStream(Bytes(text)), "in.txt");
        Assert.Equal(format, reader.Format);

        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        var files =
            from ending in new[] { "\n", "\r\n", "\r", "\r\r\n", " \t\n" }
            from saved in new[] { text.Replace("\n", ending), text.Replace("\n", ending).TrimEnd(), ending + text }
            from bytes in encodings.Select(byte[] (encoding) => [.. encoding.Preamble, .. encoding.GetBytes(saved)])
                .Concat([Bytes(saved), Encoding.Latin1.GetBytes(saved), Encoding.Unicode.GetBytes(saved)])
            from packed in new[] { bytes, Gzip(bytes) }
            select packed;
        foreach (var file in files)
        {
            Assert.Equal(expected, Show(Read(file)));
            Assert.Equal(expected, Show(Read(file, drip: 1)));
        }
    }

    [Theory]
    [InlineData("; old comment\n\n>a\n;more\nAC\n\n# note\nGT\n\n", "a||ACGT")]
    [InlineData(">a\n   1 ac gt\t4\n   5 AC\u00a0GU\u200b\n\u001a", "a||acgtACGU")]
    [InlineData(">a x>y >z\nAC\n", "a|x>y >z|AC")]
    [InlineData(">a\nMK*V*\n>b\nMK\n*\n", "a||MK*V b||MK")]
    [InlineData(">a\n>a\n\n>\nAC\n> b\tc \nA-C.\n>e", "a|| a|| sequence3||AC b|c|A-C. e||")]
    [InlineData(">a\nAC\n\ufeff>b\nGT\n  >c\nTT", "a||AC b||GT c||TT")]
    [InlineData("@a\n\n+\n\n@b\nA\n+\n@\n\n@c\n+\n", "a|| b||A|@ c||")]
    [InlineData("LOCUS  A  2 bp\nVERSION  .\nORIGIN\n 1 ac", "A||ac")]
    public void Untidy_records_read_like_tidy_ones(string text, string expected)
    {
        Assert.Equal(expected, Show(Read(Bytes(text))));
        Assert.Equal(expected, Show(Read(Bytes(text), drip: 1)));
    }

    [Theory]
    [InlineData(">a\nAC\nAC>b\nGT", "3: '>' stands inside a sequence")]
    [InlineData("My genes\r\n>a\r\nAC", "2: '>' stands inside a sequence")]
    [InlineData(">a\rAC\rA,C", "3: ',' is not a letter of a sequence")]
    [InlineData(">a\nAСGT", "2: the character U+0421 is not a letter")]
    [InlineData(">a\nAC\n\0\0\0", "3: there is a zero byte")]
    [InlineData("12 34\n", "1: this is numbers rather than a sequence")]
    [InlineData(">a\n312466\n", "2: this is numbers rather than a sequence")]
    [InlineData("q\tt\t100.00\t1534\t1534\t200\t1733\t1e-180\t2833\n",
        "1: this is words or a table rather than a sequence")]
    [InlineData("@a\nACGT\n", "1: the file ends before this record's '+' line")]
    [InlineData("@a\nACGT\n+\nII", "4: the record has 4 letters but 2 qualities; the file is cut off")]
    [InlineData("@a\nACGT\n+\nII\n@second\nA\n+\nI\n", "4: the record has 4 letters but 2 qualities")]
    [InlineData("@a\nAC\n+\nIII\n", "4: the record has 2 letters but more qualities")]
    [InlineData("@a\nAC\n+\nII\nII\n", "5: a FASTQ record starts with '@'")]
    [InlineData("LOCUS  A  4 bp\nORIGIN\n 1 ac\n", "4: the file ends before the // of record A")]
    [InlineData("LOCUS  A  4 bp\nDEFINITION  x\n", "1: the file ends before this record's ORIGIN line")]
    [InlineData("LOCUS  A  4 bp\nCONTIG  join(B:1..4)\n//\n", "1: record A holds no sequence")]
    [InlineData("ID   A; 4 BP.\nID   B; 1 BP.\nSQ\n a\n//", "2: a record starts before the one above has ended")]
    [InlineData("@HD\tVN:1.6\n", "1: this is SAM")]
    [InlineData("# STOCKHOLM 1.0\na ACGT\n", "2: the closing // is missing")]
    [InlineData("<!DOCTYPE html>", "1: this is a web page")]
    [InlineData("BZh91AY&SY....", "1: this is a bzip2 file")]
    [InlineData("PK\u0003\u0004....", "1: this is a zip archive")]
    public void A_fault_is_named_with_its_line(string text, string message)
    {
        foreach (var drip in new[] { 1, int.MaxValue })
            Assert.StartsWith(
                $"in.txt:{message}", Assert.Throws<InvalidInputException>(() => Read(Bytes(text), drip)).Message);
    }

    [Fact]
    public void An_alphabet_keeps_its_digits_and_marks() =>
        Assert.Equal("in||1262#*", Show(Read(Bytes("126 9\n2#*"), options: new() { ExtraLetters = "123456#*" })));

    [Fact]
    public void Sizes_past_a_limit_are_refused()
    {
        var options = new SequenceReaderOptions { MaxLength = 6 };
        Assert.Equal(FastaRecords, Show(Read(Bytes(Fasta), options: options)));
        Assert.Equal(
            "in.txt:3: the sequence is longer than the limit of 6 letters",
            Assert.Throws<InvalidInputException>(() => Read(Bytes(">a\nACGT\nACG"), options: options)).Message);
        Assert.Equal(
            "in.txt:1: the line is longer than the limit of 16 MB",
            Assert.Throws<InvalidInputException>(() => Read(Bytes(">" + new string('x', 17 << 20)))).Message);
    }

    [Fact]
    public void Huge_records_on_one_line_stay_intact_while_later_ones_are_read()
    {
        var (first, second) = (new string('A', 17 << 20), new string('C', 3 << 20));
        var records = Read(Bytes($">a\n{first}\n>b\n{second}\n>c\nG"));
        Assert.Equal([first, second, "G"], records.Select(record => record.ToString()));
        Assert.Equal([1, 3, 5], records.Select(record => record.Line));
    }

    [Fact]
    public void Stepping_through_a_file_allocates_nothing_for_each_record()
    {
        using var reader = new SequenceReader(
            new MemoryStream(Bytes(string.Concat(Enumerable.Repeat(Fastq, 10)))), "in");
        Assert.Equal(0, Allocations.Of(() => Assert.True(reader.MoveNext())));
        Assert.Equal("r2 ACGT", $"{reader.Name} {Encoding.ASCII.GetString(reader.Letters)}");
    }

    [Fact]
    public void What_is_written_reads_back()
    {
        var record = Gen.Select(
            Gen.String[Gen.Char["ab>|é.1;"], 1, 9],
            Gen.String[Gen.Char["xy>ß"], 0, 5],
            Gen.String[Gen.Char["ACGTNacgt-"], 0, 300],
            (name, description, letters) => new SequenceRecord(name, letters) { Description = description });
        Gen.Select(record.List[0, 6], Gen.Int[0, 80], Gen.Int[1, 100]).Sample(
            (records, width, drip) =>
            {
                var text = new StringWriter();
                records.ForEach(new FastaWriter(text, width).Write);
                Assert.Equal(Show(records), Show(Read(Bytes(text.ToString()), drip)));
            },
            seed: "0000000000a1", iter: 500, threads: 1);
    }

    [Fact]
    public void Wrapped_fastq_with_any_qualities_reads_back()
    {
        var random = new Random(7);
        for (var round = 0; round < 300; round++)
        {
            var records = Enumerable.Range(0, 4)
                .Select(index => (Name: $"r{index}", Length: random.Next(40)))
                .Select(each =>
                new SequenceRecord(each.Name, random.GetString("ACGTN", each.Length))
                {
                    Qualities = Bytes(random.GetString("@+>;#!I~", each.Length)),
                }).ToList();
            var width = random.Next(1, 50);
            string Wrap(string text) => string.Join('\n', text.Chunk(width).Select(line => new string(line)));
            var file = string.Concat(records.Select(each =>
                $"@{each.Name}\n{Wrap(each.ToString())}\n+\n{Wrap(Encoding.ASCII.GetString(each.Qualities.Span))}\n"));
            Assert.Equal(Show(records), Show(Read(Bytes(file), random.Next(1, 64))));
        }
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_alike_however_it_arrives()
    {
        static string Outcome(byte[] file, int drip)
        {
            try
            {
                return Show(Read(file, drip));
            }
            catch (InvalidInputException failure)
            {
                return failure.Message;
            }
        }

        var random = new Random(11);
        string[] texts = [Fasta, Fastq, GenBank, Embl, "1 ACGT\n5 AC\n"];
        for (var round = 0; round < 5000; round++)
        {
            var file = Bytes(texts[round % texts.Length]).ToList();
            for (var change = random.Next(1, 4); change > 0; change--)
            {
                var at = random.Next(file.Count + 1);
                file.RemoveRange(at, Math.Min(random.Next(4) == 0 ? random.Next(60) : 1, file.Count - at));
                file.InsertRange(at, random.Next(2) == 0
                    ? Bytes(random.GetString(">@+/;\r\n \t*", random.Next(3)))
                    : [(byte)random.Next(256)]);
            }

            Assert.Equal(Outcome([.. file], int.MaxValue), Outcome([.. file], random.Next(1, 9)));
        }
    }
}
