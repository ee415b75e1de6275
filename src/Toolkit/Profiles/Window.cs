using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Profiles;

/// <summary>A stretch of one strand of a record: the unit of a profile search.</summary>
internal readonly record struct Window(SequenceRecord Record, int Start, int End, bool IsReverse)
{
    public int Length => End - Start;

    public ReadOnlySpan<byte> Letters(string alphabet)
    {
        var letters = Record.Letters.Span[Start..End];
        return IsReverse ? Nucleotides.OtherStrand(letters) : Stops.AsUnknown(letters, alphabet);
    }

    public DomainHit Place(ProfileDomain domain)
    {
        var path = domain.Alignment;
        var start = IsReverse ? End - path.TargetEnd : Start + path.TargetStart;
        return new(domain.Bits, domain.PValue, start, start + path.TargetEnd - path.TargetStart, IsReverse, path);
    }

    /// <summary>A domain in an overlap belongs to the window whose edge is farther from its middle.</summary>
    public bool Owns(DomainHit domain, int overlap)
    {
        var middle = domain.TargetStart + ((domain.TargetEnd - domain.TargetStart) / 2);
        return (Start == 0 || middle >= Start + (overlap / 2))
            && (End == Record.Length || middle < End - (overlap / 2));
    }
}
