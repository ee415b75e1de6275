using System.Globalization;

namespace BioGen;

/// <summary>A run of alignment columns of one kind.</summary>
/// <param name="Operation">The kind.</param>
/// <param name="Length">The number of columns.</param>
public readonly record struct CigarElement(CigarOperation Operation, int Length)
{
    internal const string Symbols = "=XID";

    /// <summary>How many letters of the query it consumes.</summary>
    public int QueryLength => Operation == CigarOperation.Deletion ? 0 : Length;

    /// <summary>How many letters of the target it consumes.</summary>
    public int TargetLength => Operation == CigarOperation.Insertion ? 0 : Length;

    /// <summary>As in SAM: <c>12=</c>.</summary>
    public override string ToString() => Length.ToString(CultureInfo.InvariantCulture) + Symbols[(int)Operation];
}
