namespace BioGen.Toolkit.Splicing;

// Counted at the GT–AG introns of the 486 training genes of Drosophila in AUGUSTUS's tutorial, and of the human
// records in EMBOSS's hum1.dat that lie outside the MHC.

/// <summary>The last 3 bases of an exon and the first 6 of the intron.</summary>
[WeightMatrix(Counts = """
    A  584  900  259    0    0 1043 1351  105  228
    C  475  292  137    0    0   19  105   45  229
    G  407  321 1193 1795    0  651  200 1562  119
    T  329  282  206    0 1795   82  139   83 1219
    """)]
internal sealed partial class DonorSite;

/// <summary>The last 20 bases of an intron and the first of the exon.</summary>
[WeightMatrix(Counts = """
    A  553  550  559  512  432  403  410  367  378  333  338  323  362  285  191  191  446   94 1795    0  564
    C  368  357  356  420  428  445  420  432  458  421  465  553  505  596  478  421  319 1234    0    0  371
    G  187  219  232  215  188  186  191  205  216  178  177  184  162  125  128   94  487    5    0 1795  567
    T  687  669  648  648  747  761  774  791  743  863  815  735  766  789  998 1089  543  462    0    0  293
    """)]
internal sealed partial class AcceptorSite;

/// <summary>
/// Scores the two ends of an intron in half bits, from weight matrices (Staden 1984). No site scores above 0, so no
/// chain of introns can gain without exons between them.
/// </summary>
internal static class SpliceSites
{
    /// <summary>
    /// An intron is entered by a step over its first two bases, and left by one over the rest of these.
    /// </summary>
    public const int MinIntron = 30;

    public const int DonorBefore = 3;
    public const int DonorAfter = 4;
    public const int AcceptorAfter = 1;

    /// <summary>Typical sites score this much, and better ones no more.</summary>
    private const double GoodBits = 10;

    /// <summary>What a site costs that lacks the usual two bases.</summary>
    private const double Unusual = -36;

    /// <summary>The most that a site costs which has them.</summary>
    private const double Poorest = -28;

    public static double Donor(ReadOnlySpan<char> site)
    {
        if (site[DonorBefore] != 'G' || site[DonorBefore + 1] is not ('T' or 'C'))
            return Unusual;

        // One intron in 130 starts with GC, and is otherwise like the rest.
        Span<char> usual = stackalloc char[site.Length];
        site.CopyTo(usual);
        usual[DonorBefore + 1] = 'T';
        return Cost(DonorSite.Default.ScoreBits(usual) - (site[DonorBefore + 1] == 'C' ? 7 : 0));
    }

    public static double Acceptor(ReadOnlySpan<char> site) => site[^(AcceptorAfter + 2)..^AcceptorAfter] is "AG"
        ? Cost(AcceptorSite.Default.ScoreBits(site[^AcceptorSite.Default.Width..]))
        : Unusual;

    private static double Cost(double bits) => Math.Clamp(2 * (bits - GoodBits), Poorest, 0);
}
