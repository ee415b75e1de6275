namespace BioGen.Toolkit.Formats;

/// <summary>The formats that <see cref="SequenceReader"/> recognises.</summary>
public enum SequenceFormat
{
    /// <summary>Records that start with <c>&gt;</c>. An empty file counts as this too.</summary>
    Fasta,

    /// <summary>Records that start with <c>@</c> and have qualities.</summary>
    Fastq,

    /// <summary>GenBank and GenPept flat files.</summary>
    GenBank,

    /// <summary>EMBL and UniProt flat files.</summary>
    Embl,

    /// <summary>The letters of one sequence, with no header.</summary>
    Bare,

    /// <summary>PIR, also called NBRF: records that start like <c>&gt;P1;</c>.</summary>
    Pir,

    /// <summary>GCG's format for a single sequence.</summary>
    Gcg,

    /// <summary>The rows of an alignment, in any format that <see cref="MsaReader"/> reads.</summary>
    Alignment,
}
