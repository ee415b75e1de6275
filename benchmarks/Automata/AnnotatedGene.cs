using System.Globalization;
using System.Text.RegularExpressions;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Benchmarks.Automata;

/// <summary>A coding sequence with introns in BA000025, 2.2 Mb of the human MHC, as its record annotates it.</summary>
internal sealed partial record AnnotatedGene(string Name, bool IsReverse, (int Start, int End)[] Exons)
{
    private const string Accession = "BA000025";

    public static string Genome { get; } = SequenceReader.ReadFile(Debian.File("emboss-test", "hum1.dat"))
        .First(record => record.Name.StartsWith(Accession, StringComparison.Ordinal))
        .ToString()
        .ToUpperInvariant();

    public string Transcript => IsReverse ? Nucleotides.ReverseComplement(JoinedExons) : JoinedExons;

    public string Protein => GeneticCode.Standard.Translate(Transcript).TrimEnd('*');

    /// <summary>The gene with 500 bases on either side, on the forward strand.</summary>
    public string Locus => Genome[Math.Max(0, Exons[0].Start - 500)..Math.Min(Genome.Length, Exons[^1].End + 500)];

    public IEnumerable<(int Start, int End)> Introns => Exons.Zip(Exons[1..], (left, right) => (left.End, right.Start));

    private string JoinedExons => string.Concat(Exons.Select(exon => Genome[exon.Start..exon.End]));

    /// <summary>Those that translate without a stop.</summary>
    public static List<AnnotatedGene> All()
    {
        var record = File.ReadAllText(Debian.File("emboss-test", "hum1.dat")).Split("\n//")
            .First(text => text.Contains($"ID   {Accession}", StringComparison.Ordinal));
        var genes = Joins().Matches(record).Select((join, index) => new AnnotatedGene(
            $"gene{index}",
            join.Value.Contains("complement", StringComparison.Ordinal),
            [
                .. Ranges()
                .Matches(join.Value)
                .Select(range => (Number(range.Groups[1]) - 1, Number(range.Groups[2])))
                .Order(),
            ]));
        return [.. genes.Where(gene => !gene.Protein.Contains('*'))];
    }

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"FT   CDS +(complement\()?join\([^/]*")]
    private static partial Regex Joins();

    [GeneratedRegex(@"(\d+)\.\.>?(\d+)")]
    private static partial Regex Ranges();
}
