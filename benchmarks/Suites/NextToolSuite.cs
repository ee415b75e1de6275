using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Benchmarks.Suites;

/// <summary>
/// Feeds each kind of output to the programs that people run next. The input has awkward names, repeated names and
/// ambiguity codes. A step is a line of shell, and passes if it ends with status 0.
/// </summary>
internal sealed class NextToolSuite : ISuite
{
    private const string Validate = "gt gff3validator out.gff3; grep -q -e CDS -e exon out.gff3";

    /// <summary>bedtools only warns of a name or a position that it cannot find.</summary>
    private const string Extract =
        "bedtools getfasta -fi contigs.fa -bed - 2> said | grep -c '>'; ! grep -i skipping said";

    private static readonly (string Name, string Script)[] Steps =
    [
        ("align as SAM: samtools calmd finds the same NM", Calmd(
            "align reads.fa contigs.fa --mode local --both-strands")),
        ("splice as SAM: samtools calmd finds the same NM", Calmd("splice transcripts.fa contigs.fa")),
        ("SAM has one primary line for each read",
            "biogen align reads.fa twins.fa --mode local --format sam | samtools view -F 0x900 | cut -f1 > names; "
            + "test $(sort -u names | wc -l) = $(grep -c '>' reads.fa)"),
        ("genes as GFF3: gt gff3validator", "biogen genes twins.fa -o out.gff3; " + Validate),
        ("splice as GFF3: gt gff3validator", "biogen splice transcripts.fa twins.fa -o out.gff3; " + Validate),
        ("splice of proteins as GFF3: gt gff3validator", "biogen splice proteins.fa twins.fa -o out.gff3; " + Validate),
        ("splice as BED12: bedtools getfasta",
            "biogen splice transcripts.fa contigs.fa --format bed | bedtools getfasta -split -s -fi contigs.fa -bed - "
            + "| grep -c '>' | grep -x $(grep -c '>' transcripts.fa)"),
        ("cpg as BED: bedtools", "biogen cpg contigs.fa | " + Extract),
        ("motif scan as BED: bedtools", "biogen motif scan --iupac GAATTC contigs.fa | " + Extract),
        ("stats gc as bedGraph: bedtools", "biogen stats gc contigs.fa | " + Extract),
        ("tree: IQ-TREE, and its supports back",
            "biogen tree family.fa -o start.nwk; "
            + "iqtree2 -s family.fa -t start.nwk -m JC -alrt 1000 -bb 1000 -nt 1 -redo -quiet; "
            + "biogen tree family.fa.treefile --outgroup a_1 | grep '[0-9]/[0-9]'"),
        ("tree: FastTree", "biogen tree family.fa -o start.nwk; FastTree -nt -intree start.nwk family.fa | grep a_1"),
        ("msa as PHYLIP and Clustal: IQ-TREE",
            "for format in phylip clustal; do biogen msa family.fa --format $format -o family.$format; "
            + "iqtree2 -s family.$format -m JC -fast -nt 1 -redo -quiet; done"),
        ("msa as Stockholm: hmmbuild", "biogen msa proteins.fa --format stockholm -o p.sto; hmmbuild h.hmm p.sto"),
        ("profile of proteins: hmmpress and hmmscan",
            "biogen msa proteins.fa | biogen profile build - -o p.hmm; hmmpress -f p.hmm; "
            + "hmmscan --tblout hits p.hmm proteins.fa; grep -v '^#' hits"),
        ("profile of DNA: hmmpress and nhmmscan",
            "biogen profile build family.fa -o d.hmm; hmmpress -f d.hmm; "
            + "nhmmscan --tblout hits d.hmm contigs.fa; grep -v '^#' hits"),
    ];

    public string Name => "next-tool";

    public IEnumerable<string> Packages => ["bedtools", "fasttree", "genometools", "hmmer", "iqtree", "samtools"];

    public void Run(Report report)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Shell.WorkFolder, Name)).FullName;
        WriteInput(folder);
        foreach (var (name, script) in Steps)
        {
            var failure = Try($"biogen() {{ '{Tool.Biogen}' \"$@\"; }}; cd '{folder}'; {script}");
            report.AtMost(name, failure is null ? 0 : 1, 0, "failures");
            if (failure is not null)
                Report.Note(failure);
        }
    }

    private static string Calmd(string call) =>
        $"biogen {call} --format sam -o out.sam; samtools view -F 4 out.sam | grep -c NM:i; "
        + "samtools calmd out.sam contigs.fa 2> said > /dev/null; cat said >&2; test ! -s said";

    private static string? Try(string script)
    {
        try
        {
            Shell.Run("bash", "-e", "-o", "pipefail", "-c", script);
            return null;
        }
        catch (InvalidOperationException failure)
        {
            return failure.Message;
        }
    }

    private static void WriteInput(string folder)
    {
        static string Letters(string file) => SequenceReader.ReadFile($"samples/Data/{file}").First().ToString();
        void Write(string file, params IEnumerable<(string Name, string Letters)> records)
        {
            File.Delete(Path.Combine(folder, $"{file}.fai"));
            File.WriteAllLines(Path.Combine(folder, file), records.Select(each => $">{each.Name}\n{each.Letters}"));
        }

        var (clone, gene, random) = (Letters("Z69719.fasta"), Letters("HBB-gene.fasta"), new Random(1));
        string Changed(string letters, string others, double share) => string.Concat(
            letters.Select(letter => random.NextDouble() < share ? others[random.Next(others.Length)] : letter));

        (string, string)[] contigs = [("gi|1|emb|Z69719.1|", Changed(clone, "NRY", 0.002)), ("chr11:hbb_1;a%b", gene)];
        Write("contigs.fa", contigs);
        Write("twins.fa", [.. contigs, .. contigs]);

        // samtools lets R match R, against the specification, so reads and contigs share no code but N.
        var read = Changed(clone[1000..1400], "ACGTNNK", 0.05);
        Write("reads.fa", ("read@1/1", read), ("read@1/1", Nucleotides.ReverseComplement(read)), ("*", read[..99]));

        // Two stretches with a piece between them that has the ends of an intron.
        var donor = gene.IndexOf("GT", 300, StringComparison.OrdinalIgnoreCase);
        var acceptor = gene.IndexOf("AG", donor + 200, StringComparison.OrdinalIgnoreCase) + 2;
        var transcript = gene[(donor - 250)..donor] + gene[acceptor..(acceptor + 250)];
        Write("transcripts.fa", ("t=1,a", Changed(transcript, "NR", 0.02)), ("t=1,a", transcript));

        var beta = Letters("HBB_HUMAN.fasta");
        Write("proteins.fa", ("sp|1|b_1", beta), ("sp|1|b_1", Changed(beta, "XBZ", 0.03)),
            ("#3", Letters("HBA_HUMAN.fasta")));

        string[] taxa = ["a_1", "b_1", "c.2", "d|x", "e-5", "a_long_name_of_a_strain"];
        Write("family.fa", taxa.Select(name => (name, Changed(clone[2000..2600], "ACGTACGTNR", 0.15))));
    }
}
