namespace BioGen.Toolkit.Plots;

/// <summary>
/// Letters as strokes that fill a square of 100, so that their heights are right whatever fonts there are.
/// </summary>
internal static class LogoLetters
{
    private const string Ring = "M50 9A40 41 0 0 0 50 91A40 41 0 0 0 50 9Z";
    private const string Bowl = "M14 100V9H60A27 23 0 0 1 60 55H14";

    public static string? Strokes(char letter) => letter switch
    {
        'A' => "M6 110L46 0H54L94 110M25 68H75",
        'C' => "M88 31A41 41 0 1 0 88 69",
        'D' => "M14 9H48A41 41 0 0 1 48 91H14Z",
        'E' => "M92 9H16V91H92M16 49H84",
        'F' => "M92 9H16V100M16 51H82",
        'G' => "M86 29A41 41 0 1 0 87 73V56H52",
        'H' => "M15 0V100M85 0V100M15 49H85",
        'I' => "M50 0V100M22 9H78M22 91H78",
        'K' => "M15 0V100M92 -7L15 66M44 40L90 106",
        'L' => "M17 0V91H92",
        'M' => "M11 100V0H16L50 84L84 0H89V100",
        'N' => "M14 100V0H17L83 100H86V0",
        'P' => Bowl,
        'Q' => Ring + "M56 64L94 96",
        'R' => Bowl + "M54 55L88 106",
        'S' => "M84 28C80 2 17 2 17 29C17 56 85 42 85 70C85 98 18 99 14 70",
        'T' => "M2 9H98M50 9V100",
        'U' => "M14 0V58A36 33 0 0 0 86 58V0",
        'V' => "M6 -10L46 100H54L94 -10",
        'W' => "M7 -10L27 100H29L50 20L71 100H73L93 -10",
        'Y' => "M7 -7L50 56L93 -7M50 56V100",
        _ => null,
    };

    /// <summary>Bases in the usual colours; amino acids as polar, amide, basic, acidic or hydrophobic.</summary>
    public static string Colour(char letter, bool isNucleotide) => (isNucleotide, letter) switch
    {
        (true, 'A') or (false, 'G' or 'S' or 'T' or 'Y' or 'C') => "#109648",
        (true, 'C') or (false, 'K' or 'R' or 'H') => "#255c99",
        (true, 'G') => "#f0a202",
        (true, 'T' or 'U') or (false, 'D' or 'E') => "#d62839",
        (false, 'Q' or 'N') => "#8e44ad",
        _ => "#222222",
    };
}
