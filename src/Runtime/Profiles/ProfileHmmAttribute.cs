namespace BioGen;

/// <summary>
/// Declares a profile HMM from an <see cref="Alignment"/> or a <see cref="File"/>. With neither it is filled at run
/// time, and may have any length.
/// </summary>
/// <param name="alphabet">The letters. A HMMER3 file brings its own.</param>
/// <example>
/// <code>
/// [ProfileHmm(Alphabets.Protein, Alignment = """
///     YKCPECGKSFSQKSDLVKHQRTH
///     YVC--CGKAFRRSSHLKRHERIH
///     """)]
/// public partial class ZincFinger;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ProfileHmmAttribute(string? alphabet = null) : Attribute
{
    /// <summary>The letters.</summary>
    public string? Alphabet { get; } = alphabet;

    /// <summary>A row on each line, with or without a name before it; or aligned FASTA, Stockholm or Clustal.</summary>
    public string? Alignment { get; set; }

    /// <summary>An additional file: HMMER3 text, or such an alignment.</summary>
    public string? File { get; set; }

    /// <summary>The name or accession of the profile to take from a HMMER3 file that holds several.</summary>
    public string? Profile { get; set; }

    /// <summary>Whether a domain may match a part of the profile, or must pass through all of it.</summary>
    public ProfileMode Mode { get; set; }
}
