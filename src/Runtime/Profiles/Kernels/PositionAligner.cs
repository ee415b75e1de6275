using System.ComponentModel;
using BioGen.Pairwise;
using BioGen.Profiles;

namespace BioGen.Kernels;

/// <summary>
/// Smith–Waterman with a row of scores for each position of the query. That is the Viterbi recurrence of a profile
/// whose gaps all cost the same, so it runs on a profile's kernels. An insertion never directly follows a deletion.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PositionAligner
{
    private static readonly LengthModel Free = new(0, 0, 0, double.NegativeInfinity);

    private readonly string _query;
    private readonly MatrixCoder _codes;
    private readonly Scores _scores;

    internal PositionAligner(
        ProfileKernel kernel, string query, SubstitutionMatrix matrix, IReadOnlyList<int> scores, GapPiece gap)
    {
        var size = matrix.Alphabet.Length;
        if (kernel.Length > 0 || query.Length == 0 || scores.Count != query.Length * size)
            throw new ArgumentException($"It takes a profile of any length, and {size} scores for each query letter.");

        double[] Column(int code) =>
            [.. query.Select((_, position) => code < size ? scores[(position * size) + code] : matrix.Ambiguous)];
        (_query, _codes) = (query, matrix.Codes);
        _scores = new Scores(kernel, [.. Enumerable.Range(0, size + 1).Select(Column)], gap);
    }

    /// <summary>The best score without gaps, up to 255, at about ten times the speed of <see cref="Score"/>.</summary>
    public double UngappedScore(ReadOnlySpan<byte> target)
    {
        using var codes = Encode(target);
        return _scores.Filter.Score(codes.Span);
    }

    /// <summary>The best local score.</summary>
    public double Score(ReadOnlySpan<byte> target)
    {
        using var codes = Encode(target);
        return Math.Max(0, _scores.Stripes<float>(PathKind.Best).Score(codes.Span, Free));
    }

    /// <summary>The best alignment with a stretch of the target; null if none scores above 0.</summary>
    public Alignment? Align(ReadOnlySpan<byte> target, int start, int end)
    {
        using var codes = Encode(target[start..end]);
        return PathTracer<float>.Trace(_scores, ProfileMode.Local, Free, codes.Span) is [{ LogOdds: > 0 } path]
            ? path.ToAlignment(
                _query, System.Text.Encoding.Latin1.GetString(target), start, path.LogOdds, _codes.AreSame)
            : null;
    }

    private Scratch<byte> Encode(ReadOnlySpan<byte> target)
    {
        var codes = new Scratch<byte>(target.Length);
        _codes.Encode(target, codes.Span, "the target");
        return codes;
    }

    private sealed class Scores(ProfileKernel kernel, double[][] scores, GapPiece gap) : NodeScores(kernel, scores, 1)
    {
        public override Node[] Nodes(ProfileMode mode, PathKind kind, Func<double, double> snap)
        {
            var (first, extend) = (snap(-gap.Open - gap.Extend), snap(-gap.Extend));
            var inner = new Node(MM: 0, MI: first, MD: first, IM: 0, II: extend, DM: 0, DD: extend, Entry: 0, Exit: 0);
            return [.. Enumerable.Repeat(inner, Length - 1), Node.None with { Entry = 0, Exit = 0 }];
        }
    }
}
