using BioGen.Checks;

namespace BioGen.PairHmm;

/// <summary>Collects the columns of an alignment of two whole sequences, from the right.</summary>
internal ref struct PairColumns(LetterCoder coder, Letters query, Letters target)
{
    private readonly Letters _query = query;
    private readonly Letters _target = target;
    private readonly List<CigarElement> _reversed = [];

    /// <summary>The query letters that are left.</summary>
    public int I { get; private set; } = query.Length;

    public int J { get; private set; } = target.Length;

    public void Add(Reads reads)
    {
        I -= reads == Reads.Target ? 0 : 1;
        J -= reads == Reads.Query ? 0 : 1;
        var operation = reads switch
        {
            Reads.Query => CigarOperation.Insertion,
            Reads.Target => CigarOperation.Deletion,
            _ => coder.CodeOf(_query[I]) == coder.CodeOf(_target[J]) ? CigarOperation.Match : CigarOperation.Mismatch,
        };
        _reversed.Add(new CigarElement(operation, 1));
    }

    public readonly Alignment ToAlignment(double score) =>
        new(_query.ToString(), _target.ToString(), score, 0, 0, new Cigar([.. Enumerable.Reverse(_reversed)]));
}
