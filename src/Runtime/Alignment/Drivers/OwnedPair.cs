namespace BioGen.Pairwise;

/// <summary>Two checked sequences on the heap, for work that outlives the call that was given them.</summary>
internal sealed class OwnedPair
{
    private readonly byte[] _query;
    private readonly byte[] _target;

    public OwnedPair(AlignerModel model, string query, string target, AlignmentOptions options)
    {
        (Model, Query, Target, Options) = (model, query, target, options);
        (_query, _target) = (new byte[query.Length], new byte[target.Length]);
        model.Codes.Encode<char>(query, _query, "the query");
        model.Codes.Encode<char>(target, _target, "the target");
    }

    public AlignerModel Model { get; }

    public string Query { get; }

    public string Target { get; }

    public AlignmentOptions Options { get; }

    public EncodedPair Encoded => new(Model, _query, _target, Options);
}
