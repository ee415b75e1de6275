namespace BioGen.Toolkit.Sequences;

/// <summary>
/// NCBI's genetic codes: number, name, the codons that differ from the standard code, and the start codons.
/// </summary>
internal static class GeneticCodes
{
    /// <summary>The standard code, with each of a codon's three bases running through T, C, A, G.</summary>
    public const string Standard = "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG";

    public static GeneticCode[] All { get; } =
    [
        new(1, "Standard", "", "TTG CTG ATG"),
        new(2, "Vertebrate Mitochondrial", "TGA=W ATA=M AGA=* AGG=*", "ATT ATC ATA ATG GTG"),
        new(3, "Yeast Mitochondrial", "TGA=W CTT=T CTC=T CTA=T CTG=T ATA=M", "ATA ATG GTG"),
        new(4, "Mold, Protozoan and Coelenterate Mitochondrial; Mycoplasma",
            "TGA=W", "TTA TTG CTG ATT ATC ATA ATG GTG"),
        new(5, "Invertebrate Mitochondrial", "TGA=W ATA=M AGA=S AGG=S", "TTG ATT ATC ATA ATG GTG"),
        new(6, "Ciliate, Dasycladacean and Hexamita Nuclear", "TAA=Q TAG=Q", "ATG"),
        new(9, "Echinoderm and Flatworm Mitochondrial", "TGA=W AAA=N AGA=S AGG=S", "ATG GTG"),
        new(10, "Euplotid Nuclear", "TGA=C", "ATG"),
        new(11, "Bacterial, Archaeal and Plant Plastid", "", "TTG CTG ATT ATC ATA ATG GTG"),
        new(12, "Alternative Yeast Nuclear", "CTG=S", "CTG ATG"),
        new(13, "Ascidian Mitochondrial", "TGA=W ATA=M AGA=G AGG=G", "TTG ATA ATG GTG"),
        new(14, "Alternative Flatworm Mitochondrial", "TAA=Y TGA=W AAA=N AGA=S AGG=S", "ATG"),
        new(15, "Blepharisma Macronuclear", "TAG=Q", "ATG"),
        new(16, "Chlorophycean Mitochondrial", "TAG=L", "ATG"),
        new(21, "Trematode Mitochondrial", "TGA=W ATA=M AAA=N AGA=S AGG=S", "ATG GTG"),
        new(22, "Scenedesmus obliquus Mitochondrial", "TCA=* TAG=L", "ATG"),
        new(23, "Thraustochytrium Mitochondrial", "TTA=*", "ATT ATG GTG"),
        new(24, "Pterobranchia Mitochondrial", "TGA=W AGA=S AGG=K", "TTG CTG ATG GTG"),
        new(25, "Candidate Division SR1", "TGA=G", "TTG ATG GTG"),
        new(26, "Pachysolen tannophilus Nuclear", "CTG=A", "CTG ATG"),
        new(27, "Karyorelict Nuclear", "TAA=Q TAG=Q TGA=W", "ATG"),
        new(28, "Condylostoma Nuclear", "TAA=Q TAG=Q TGA=W", "ATG"),
        new(29, "Mesodinium Nuclear", "TAA=Y TAG=Y", "ATG"),
        new(30, "Peritrich Nuclear", "TAA=E TAG=E", "ATG"),
        new(31, "Blastocrithidia Nuclear", "TAA=E TAG=E TGA=W", "ATG"),
        new(32, "Balanophoraceae Plastid", "TAG=W", "TTG CTG ATT ATC ATA ATG GTG"),
        new(33, "Cephalodiscidae Mitochondrial", "TAA=Y TGA=W AGA=S AGG=K", "TTG CTG ATG GTG"),
    ];
}
