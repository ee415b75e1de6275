namespace BioGen.Toolkit.Formats;

/// <summary>What a text file is. Those that are never read are known so that a message can name them.</summary>
internal enum FileKind
{
    /// <summary>None of the others: bare sequence text, a table, or something foreign.</summary>
    Unknown,
    Fasta,
    Fastq,
    Pir,
    GenBank,
    Embl,
    Gcg,
    Clustal,
    Stockholm,
    Phylip,
    Msf,
    Mega,
    Nexus,

    /// <summary>A name and its letters on each line, as in SELEX or a table of two columns.</summary>
    NamedRows,
    Newick,
    PhylipDistances,
    Motifs,
    Profiles,
    Gff,
    Track,
    Sam,
    Vcf,
    Maf,
    Gfa,
    Structure,
    Report,
    Asn1,
    Json,
    Markup,
}

internal static class FileKinds
{
    /// <summary>Whether its records can be read one after another.</summary>
    public static bool HasRecords(this FileKind kind) => kind is >= FileKind.Fasta and <= FileKind.Gcg;

    /// <summary>Whether it is an alignment that must be read whole, since its rows may be interleaved.</summary>
    public static bool HasRows(this FileKind kind) => kind is >= FileKind.Clustal and <= FileKind.NamedRows;

    /// <summary>The words that follow "this is" in a message.</summary>
    public static string Describe(this FileKind kind) => kind switch
    {
        FileKind.Fasta or FileKind.Fastq or FileKind.Pir or FileKind.Embl or FileKind.Gcg or FileKind.Nexus
            or FileKind.Gff or FileKind.Sam or FileKind.Vcf or FileKind.Gfa or FileKind.Json =>
            kind.ToString().ToUpperInvariant(),
        FileKind.GenBank => "GenBank",
        FileKind.Clustal or FileKind.Stockholm => $"a {kind} alignment",
        FileKind.Phylip or FileKind.Mega => $"a {kind.ToString().ToUpperInvariant()} alignment",
        FileKind.Msf => "an MSF alignment",
        FileKind.NamedRows => "a list of named sequences",
        FileKind.Newick => "a tree in Newick",
        FileKind.PhylipDistances => "a matrix of distances",
        FileKind.Motifs => "a file of motifs",
        FileKind.Profiles => "a file of profile HMMs",
        FileKind.Track => "BED, bedGraph or wiggle",
        FileKind.Maf => "a genome alignment in MAF",
        FileKind.Structure => "a structure in PDB or mmCIF",
        FileKind.Report => "the report of a search or an alignment",
        FileKind.Asn1 => "NCBI's ASN.1",
        FileKind.Markup => "a web page or XML",
        _ => "in no known format",
    };
}
