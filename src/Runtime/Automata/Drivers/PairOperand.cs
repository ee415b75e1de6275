using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>
/// Writes the scores of one table for one time step of a strip. Each lane is at another letter of the target, so they
/// come from comparing letters where that is enough, and else from a query profile (Rognes and Seeberg 2000) for each
/// word of the target, whose runs are transposed into the lanes.
/// </summary>
internal unsafe struct PairOperand<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The transposition reads and writes this many rows at once.</summary>
    public const int RowBlock = 8;

    /// <summary>With more words than this, a profile would seldom be used twice, and would not fit the cache.</summary>
    private const int MaxProfiledWords = 4096;

    private readonly LookUp _lookUp;
    private readonly int _rows;

    // The word of each row of the strip, lane after lane.
    private readonly int* _queryWords;

    // For comparing: the letters of each row, and the letter that each lane is at.
    private readonly TLanes* _queryLetters;
    private TLanes _targetLetters;
    private TLanes _match;
    private TLanes _mismatch;

    // For profiles: one for each word, built when it is first met, and the run that each lane reads.
    private readonly byte* _profiles;
    private readonly bool* _isBuilt;
    private readonly byte** _runs;

    public PairOperand(ref Arena<TLanes> arena, PairTable table, int rows, long memoryLimit)
    {
        _rows = rows;
        var profileBytes = (long)table.Target.WordCount * ProfileBytes;
        var canTranspose =
            LaneMemory<TLanes>.LaneBytes < sizeof(double) && (Sse2.IsSupported || AdvSimd.Arm64.IsSupported);
        _lookUp = table.IsMatchOrMismatch ? LookUp.Compare
            : canTranspose && table.Target.WordCount <= MaxProfiledWords && profileBytes <= memoryLimit / 16
                ? LookUp.Profile
            : LookUp.Gather;

        _queryWords = (int*)arena.TakeBytes((long)sizeof(int) * Height);
        _queryLetters = arena.Take(_lookUp == LookUp.Compare ? rows : 0);
        _profiles = arena.TakeBytes(_lookUp == LookUp.Profile ? profileBytes : 0);
        _isBuilt = (bool*)arena.TakeBytes(_lookUp == LookUp.Profile ? table.Target.WordCount : 0);
        _runs = (byte**)arena.TakeBytes(sizeof(byte*) * TLanes.Count);
    }

    private enum LookUp
    {
        Compare,
        Profile,
        Gather,
    }

    private readonly int Height => _rows * TLanes.Count;

    private readonly nint ProfileBytes => (nint)(Height + RowBlock) * LaneMemory<TLanes>.LaneBytes;

    /// <summary>Rows and columns outside the table take the nearest word: no real path uses their scores.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void BeginStrip(PairTable table, ReadOnlySpan<int> words, int firstRow, in LaneRange range)
    {
        for (var row = 0; row < Height; row++)
            _queryWords[row] = words[Math.Max(0, firstRow + row)];

        if (_lookUp == LookUp.Profile)
            new Span<bool>(_isBuilt, table.Target.WordCount).Clear();
        if (_lookUp != LookUp.Compare)
            return;

        (_match, _mismatch) =
            (TLanes.Broadcast(range.Weight(table.Scores[0])), TLanes.Broadcast(range.Weight(table.Scores[1])));
        var wildcard = table.Query.Radix - 1;
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            for (var row = 0; row < _rows; row++)
            {
                var letter = _queryWords[(lane * _rows) + row];
                TLanes.Write(ref _queryLetters[row], lane, letter == wildcard ? -1 : letter);
            }
        }
    }

    /// <summary>Moves each lane on by one column, so that the first is at <paramref name="word"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Advance(PairTable table, int word)
    {
        if (_lookUp == LookUp.Compare)
        {
            _targetLetters = TLanes.ShiftUp(_targetLetters, TLanes.Broadcast(word), 1);
            return;
        }

        // For a gather, a lane holds its word in place of an address.
        var runBytes = _lookUp == LookUp.Profile ? _rows * LaneMemory<TLanes>.LaneBytes : 0;
        var runs = _runs;
        for (var lane = TLanes.Count - 1; lane > 0; lane--)
            runs[lane] = runs[lane - 1] + runBytes;
        runs[0] = _lookUp == LookUp.Profile ? _profiles + (word * ProfileBytes) : (byte*)word;
        if (_lookUp == LookUp.Profile && !_isBuilt[word])
            BuildProfile(table, word);
    }

    /// <param name="table">The table.</param>
    /// <param name="range">How scores become weights.</param>
    /// <param name="output">The operand of row 0.</param>
    /// <param name="stride">The vectors from there to the operand of row 1.</param>
    [MethodImpl(AggressiveInlining)]
    public readonly void Write(PairTable table, in LaneRange range, TLanes* output, int stride)
    {
        if (_lookUp == LookUp.Compare)
            Compare(output, stride);
        else if (_lookUp == LookUp.Gather)
            Gather(table, range, output, stride);
        else if (sizeof(TLanes) == sizeof(short) * TLanes.Count)
            Transpose<short>(output, stride);
        else
            Transpose<int>(output, stride);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly void Compare(TLanes* output, nint stride)
    {
        var (target, match, mismatch) = (_targetLetters, _match, _mismatch);
        var difference = match ^ mismatch;
        for (TLanes* query = _queryLetters, end = query + _rows; query < end; query++, output += stride)
            *output = (TLanes.Equal(*query, target) & difference) ^ mismatch;
    }

    [MethodImpl(AggressiveInlining)]
    private readonly void Transpose<T>(TLanes* output, nint stride)
        where T : unmanaged
    {
        var strideBytes = stride * sizeof(TLanes);
        if (sizeof(TLanes) == 16)
        {
            Transposition<T, Vector128<byte>>.Copy((T**)_runs, _rows, (byte*)output, strideBytes);
            return;
        }

        for (var done = 0; done < sizeof(TLanes); done += 32)
            Transposition<T, Vector256<byte>>.Copy(
                (T**)_runs + (done / sizeof(T)), _rows, (byte*)output + done, strideBytes);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly void Gather(PairTable table, in LaneRange range, TLanes* output, nint stride)
    {
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            var scores = table.Scores.AsSpan((int)_runs[lane] * table.Query.WordCount);
            for (var row = 0; row < _rows; row++)
                TLanes.Write(ref output[row * stride], lane, range.Weight(scores[_queryWords[(lane * _rows) + row]]));
        }
    }

    [MethodImpl(NoInlining)]
    private readonly void BuildProfile(PairTable table, int word)
    {
        _isBuilt[word] = true;
        if (sizeof(TLanes) == sizeof(short) * TLanes.Count)
            CopyScores<short>(table.Scores16.AsSpan(word * table.Query.WordCount), word);
        else
            CopyScores<int>(table.Scores32.AsSpan(word * table.Query.WordCount), word);
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly void CopyScores<T>(ReadOnlySpan<T> scores, int word)
        where T : unmanaged
    {
        var profile = (T*)(_profiles + (word * ProfileBytes));
        var words = new ReadOnlySpan<int>(_queryWords, Height);
        for (var row = 0; row < words.Length; row++)
            profile[row] = scores[words[row]];
    }
}
