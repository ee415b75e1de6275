using BioGen.Automata;

namespace BioGen;

/// <summary>
/// A path through an alignment automaton. Positions are zero-based and half-open, and free flanks lie outside them.
/// </summary>
public sealed class AutomatonAlignment
{
    private readonly AutomatonModel _model;
    private readonly byte[] _query;
    private readonly byte[] _target;

    /// <summary>Keeps the aligned letters of two whole sequences.</summary>
    internal AutomatonAlignment(
        AutomatonModel model,
        ReadOnlySpan<byte> query,
        ReadOnlySpan<byte> target,
        AlignmentSummary summary,
        StepRun[] runs)
    {
        (Score, QueryStart, QueryEnd, TargetStart, TargetEnd) = summary;
        _model = model;
        _query = query[QueryStart..QueryEnd].ToArray();
        _target = target[TargetStart..TargetEnd].ToArray();
        Runs = runs.AsReadOnly();
    }

    /// <summary>The sum of the steps' scores; −∞ if there is no path.</summary>
    public double Score { get; }

    /// <summary>The first aligned position of the query.</summary>
    public int QueryStart { get; }

    /// <summary>The position after the last aligned one of the query.</summary>
    public int QueryEnd { get; }

    /// <summary>The first aligned position of the target.</summary>
    public int TargetStart { get; }

    /// <summary>The position after the last aligned one of the target.</summary>
    public int TargetEnd { get; }

    /// <summary>The path itself, with the steps that take nothing.</summary>
    public IReadOnlyList<StepRun> Runs { get; }

    /// <summary>The maximal stretches of one label. A step that takes nothing makes no segment.</summary>
    public IReadOnlyList<PairSegment> Segments => field ??= FindSegments();

    /// <summary>
    /// The path as columns of letters and gaps. A step pairs as many letters as it can, and the rest are a gap.
    /// </summary>
    /// <exception cref="InvalidOperationException">The two sequences have different alphabets.</exception>
    public Alignment ToAlignment()
    {
        if (!_model.HasOneAlphabet)
            throw new InvalidOperationException(
                "Letters of different alphabets make no columns; use Segments or Runs.");

        var summary = new AlignmentSummary(Score, QueryStart, QueryEnd, TargetStart, TargetEnd);
        return new Alignment(Alignment.Join<byte>(_query, _target), summary, FindCigar(), matrix: null);
    }

    /// <summary>The three rows in blocks of 60 columns; see <see cref="ToString(int, int, int)"/>.</summary>
    public override string ToString() => ToString(60);

    /// <summary>
    /// The three rows, wrapped, with one-based positions. Between the sequences, <c>|</c> marks the same letter,
    /// <c>:</c> other letters with a positive score, and <c>.</c> the rest. A long gap, such as an intron, shows its
    /// ends, its label and its length.
    /// </summary>
    /// <param name="width">The columns in each block.</param>
    /// <param name="queryOffset">
    /// Added to each position of the query, for one that is a part of a longer sequence. The sign of the sum is not
    /// shown, so −(end + 1) counts down from a part's end, as on a reverse strand.
    /// </param>
    /// <param name="targetOffset">The same for the target.</param>
    public string ToString(int width, int queryOffset = 0, int targetOffset = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        return new AutomatonView(_model, _query, _target).Draw(
            Runs, width, QueryStart + queryOffset, TargetStart + targetOffset);
    }

    private List<PairSegment> FindSegments()
    {
        var segments = new List<PairSegment>();
        var (i, j) = (QueryStart, TargetStart);
        foreach (var (number, count) in Runs)
        {
            var step = _model.Steps[number];
            if (step.QueryLetters + step.TargetLetters == 0)
                continue;

            var (queryEnd, targetEnd) = (i + (count * step.QueryLetters), j + (count * step.TargetLetters));
            if (segments is [.., var last] && last.Label == step.Label)
                segments[^1] = last with { QueryEnd = queryEnd, TargetEnd = targetEnd };
            else
                segments.Add(new PairSegment(step.Label, i, queryEnd, j, targetEnd));
            (i, j) = (queryEnd, targetEnd);
        }

        return segments;
    }

    private Cigar FindCigar()
    {
        var runs = new List<CigarElement>();
        var (i, j) = (0, 0);
        foreach (var (number, count) in Runs)
        {
            var (_, _, queryLetters, targetLetters, _, _) = _model.Steps[number];
            var pairs = Math.Min(queryLetters, targetLetters);
            var (repeats, gapRepeats) = pairs == 0 ? (1, count) : (count, 1);
            for (var repeat = 0; repeat < repeats; repeat++)
            {
                for (var pair = 0; pair < pairs; pair++)
                {
                    var isSame = _model.Query.Alphabet.AreSame(_query[i + pair], _target[j + pair]);
                    runs.Add(new CigarElement(isSame ? CigarOperation.Match : CigarOperation.Mismatch, 1));
                }

                var gap = queryLetters > targetLetters ? CigarOperation.Insertion : CigarOperation.Deletion;
                runs.Add(new CigarElement(gap, gapRepeats * Math.Abs(queryLetters - targetLetters)));
                (i, j) = (i + (gapRepeats * queryLetters), j + (gapRepeats * targetLetters));
            }
        }

        return new Cigar([.. runs]);
    }
}
