namespace BioGen;

/// <summary>The usual alphabets. Any string of distinct printable ASCII letters is an alphabet too.</summary>
public static class Alphabets
{
    /// <summary>The four bases of DNA. U reads as T.</summary>
    public const string Dna = "ACGT";

    /// <summary>The four bases of RNA. T reads as U.</summary>
    public const string Rna = "ACGU";

    /// <summary>The twenty standard amino acids, in the order of NCBI's matrices.</summary>
    public const string Protein = "ARNDCQEGHILKMFPSTWYV";
}
