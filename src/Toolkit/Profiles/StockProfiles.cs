namespace BioGen.Toolkit.Profiles;

/// <summary>Profile HMMs for parameters that are known only at run time.</summary>
public static partial class StockProfiles
{
    /// <summary>A profile of DNA, which also reads RNA, or of proteins.</summary>
    /// <exception cref="ArgumentException">The letters are neither the 4 bases nor the 20 amino acids.</exception>
    public static IProfileHmm Create(ProfileParameters parameters, ProfileMode mode = ProfileMode.Local) =>
        (parameters.Alphabet.Length < Alphabets.Protein.Length, mode) switch
        {
            (true, ProfileMode.Local) => DnaProfile.Default.With(parameters),
            (true, _) => WholeDnaProfile.Default.With(parameters),
            (false, ProfileMode.Local) => ProteinProfile.Default.With(parameters),
            (false, _) => WholeProteinProfile.Default.With(parameters),
        };

    [ProfileHmm(Alphabets.Dna)]
    private sealed partial class DnaProfile;

    [ProfileHmm(Alphabets.Dna, Mode = ProfileMode.WholeModel)]
    private sealed partial class WholeDnaProfile;

    [ProfileHmm(Alphabets.Protein)]
    internal sealed partial class ProteinProfile;

    [ProfileHmm(Alphabets.Protein, Mode = ProfileMode.WholeModel)]
    private sealed partial class WholeProteinProfile;
}
