using System.Xml.Linq;
using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Motifs;

namespace BioGen.Tests.Toolkit.Families;

public sealed class MotifCommandTests : IDisposable
{
    private readonly Sandbox _box = new Sandbox().With("dna.fa", ">one\nGGTACAATGGNNNNNNattgtaGG\n>empty\n");

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData(
        "jaspar", ">pribnow-sites\nA [ 1 5 0 5 5 0 ]\nC [ 0 0 0 1 0 1 ]\nG [ 0 0 2 0 1 0 ]\nT [ 5 1 4 0 0 5 ]\n")]
    [InlineData("iupac", "WWKMRY\n")]
    [InlineData("prosite", "[AT]-[AT]-[GT]-[AC]-[AG]-[CT]\n")]
    public void Sites_become_counts_or_a_pattern(string format, string expected) =>
        Assert.Equal(expected, _box.Run($"motif build Data/pribnow-sites.txt --format {format}").Succeeded().Output);

    [Fact]
    public void A_scan_gives_both_strands_with_p_values_and_posteriors()
    {
        var rows = _box.Run("motif scan Data/pribnow.txt ~/dna.fa --min-bits 6 --prior 0.000217344").Succeeded().Rows;
        Assert.Equal(
            ["one 2 8 pribnow + 6.3365 TACAAT 0.017265", "one 16 22 pribnow - 6.3365 tacaat 0.017265"],
            rows.Select(row => string.Join(' ', [.. row[..4], row[5], row[6], row[8], row[9]])));
        Assert.Equal(rows.Length, _box.Run($"motif scan Data/pribnow.txt ~/dna.fa --pvalue {rows[0][7]}9").Rows.Length);
        Assert.Contains("can have no hit", _box.Run("motif scan Data/pribnow.txt ~/dna.fa --pvalue 1e-9").Error);
    }

    [Fact]
    public void Hits_across_pieces_are_found_once_on_any_number_of_threads()
    {
        _box.With("long.fa", $">x\n{new string('G', 65_533)}TATAAT{new string('G', 65_533)}TATAAT\n");
        foreach (var threads in new[] { 1, 3 })
        {
            var rows = _box.Run($"motif scan Data/pribnow.txt ~/long.fa --threads {threads}").Succeeded().Rows;
            Assert.Equal(["65533", "131072"], rows.Select(row => row[1]));
        }
    }

    [Fact]
    public void Patterns_are_found_on_their_strands()
    {
        string[] Found(string call) =>
            [.. _box.Run(call).Succeeded().Rows.Select(row => $"{row[1]} {row[5]} {row[6]}")];

        Assert.Equal(["2 + TACAAT", "16 - tacaat"], Found("motif scan --iupac UAYRAT ~/dna.fa"));
        _box.With("p.fa", ">p\nMMCAAH*\n");
        Assert.Equal(["2 + CAAH"], Found("motif scan --prosite C-x(1,2)-H> ~/p.fa"));
    }

    [Fact]
    public void A_derived_pattern_matches_every_row()
    {
        var alignment = new Msa(["a", "b", "c"], ["AC-DEH-", "GCKRDHA", "SC--EHA"]);
        var pattern = SequencePattern.DeriveProsite(alignment, maxLetters: 2);
        Assert.Equal("C-x(0,2)-[DE]-H", pattern.ToString());
        Assert.All([0, 1, 2], row => Assert.NotEmpty(pattern.Find(alignment.Ungapped(row).Letters.Span)));
    }

    [Fact]
    public void A_logo_is_as_high_as_the_information_and_keeps_names_as_text()
    {
        _box.With("m.jaspar", ">a<b>&'\nA [8 2]\nC [0 2]\nG [0 0]\nT [0 0]\n");
        var svg = XDocument.Parse(_box.Run("motif logo ~/m.jaspar --pseudocount 0").Succeeded().Output);
        var heights = svg.Descendants().Where(part => part.Name.LocalName == "use")
            .Select(use => (double)use.Attribute("height")!);
        Assert.Equal([120, 30, 30], heights);
        Assert.Contains(svg.Descendants(), part => part.Value == "a<b>&'");
    }

    [Theory]
    [InlineData("motif build ~/in", ">a\nACGT\n>b\nACG\n>c\nACGT\n", 1, "in:3: b has 3 columns, but a has 4")]
    [InlineData("motif build ~/in", "ACGT\nACGT\n\nAC\n", 1, "in:4: line 4 has 2 columns")]
    [InlineData(
        "motif build ~/in --type dna", ">a\nAC\n>b\nAE\n", 1, "in: 'E' in column 2 of b is not in the alphabet ACGT")]
    [InlineData("motif build ~/in --format iupac", ">a\nAC\n>b\nA-\n", 1, "in: b has '-' in column 2")]
    [InlineData("motif logo ~/in", ">a\nA [1]\nC [1 2]\nG [1]\nT [1]", 1, "in:3: Row C has 2 numbers")]
    [InlineData("motif logo ~/in --motif x", "ACGT", 1, "in: there is no motif 'x'")]
    [InlineData(
        "motif scan Data/pribnow.txt ~/in", ">p\nMEEP", 1, "in:1: 'E' at position 2 of p is not in the alphabet")]
    [InlineData("motif scan ~/in", "ACGT", 2, "Name the sequences after the motifs")]
    [InlineData("motif scan --iupac AXE ~/in", "ACGT", 2, "'E' at position 3 is not an IUPAC code")]
    public void Bad_input_is_named(string call, string text, int status, string message) =>
        _box.With("in", text).Run(call).Failed(status, message);
}
