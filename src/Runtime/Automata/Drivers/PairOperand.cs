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
internal readonly unsafe struct PairOperand<TLanes>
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

    private readonly Places _places;

    // For profiles: one for each word, built when it is first met, and the run that each lane reads.
    private readonly byte* _profiles;
    private readonly bool* _isBuilt;
    private readonly byte** _runs;

    public PairOperand(ref Arena<TLanes> arena, PairTable table, int rows, in Places places, long memoryLimit)
    {
        (_rows, _places) = (rows, places);
        var profileBytes = (long)table.Target.WordCount * ProfileBytes;
        var canTranspose =
            LaneMemory<TLanes>.LaneBytes < sizeof(double) && (Sse2.IsSupported || AdvSimd.Arm64.IsSupported);
        _lookUp = table.IsMatchOrMismatch && places.Comparison is not null ? LookUp.Compare
            : canTranspose && table.Target.WordCount <= MaxProfiledWords && profileBytes <= memoryLimit / 16
                ? LookUp.Profile
            : LookUp.Gather;

        _queryWords = (int*)arena.TakeBytes((long)sizeof(int) * Height);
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

    private int Height => _rows * TLanes.Count;

    private nint ProfileBytes => (nint)(Height + RowBlock) * LaneMemory<TLanes>.LaneBytes;

    /// <summary>Rows and columns outside the table take the nearest word: no real path uses their scores.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void BeginStrip(PairTable table, ReadOnlySpan<int> words, int firstRow, in LaneRange range)
    {
        for (var row = 0; row < Height; row++)
            _queryWords[row] = words[Math.Max(0, firstRow + row)];

        if (_lookUp == LookUp.Profile)
            new Span<bool>(_isBuilt, table.Target.WordCount).Clear();
        if (_places.Comparison is null)
            return;

        var (match, mismatch) = (range.Weight(table.Scores[0]), range.Weight(table.Scores[1]));
        _places.Comparison[0] = default;
        _places.Comparison[1] = _lookUp == LookUp.Compare
            ? TLanes.Broadcast(match) ^ TLanes.Broadcast(mismatch)
            : default;
        var wildcard = table.Query.Radix - 1;
        for (var row = 0; row < _rows; row++)
        {
            _places.Scores[row * _places.Stride] = TLanes.Broadcast(mismatch);
            for (var lane = 0; lane < TLanes.Count; lane++)
            {
                var letter = _queryWords[(lane * _rows) + row];
                LaneMemory<TLanes>.Write(
                    _places.QueryLetters + (row * _places.Stride), lane, letter == wildcard ? -1 : letter);
            }
        }
    }

    /// <summary>Moves each lane on by one column, so that the first is at <paramref name="word"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Advance(PairTable table, int word)
    {
        if (_lookUp == LookUp.Compare)
            *_places.Comparison = TLanes.ShiftUp(*_places.Comparison, LaneMemory<TLanes>.Broadcast(word), 1);
        else
            AdvanceRuns(table, word);
    }

    /// <summary>Writes the score of each row, unless the kernel compares the letters itself.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Write(PairTable table, in LaneRange range)
    {
        if (_lookUp == LookUp.Compare)
            return;
        if (_lookUp == LookUp.Gather)
            Gather(table, range, _places.Scores, _places.Stride);
        else if (sizeof(TLanes) == sizeof(short) * TLanes.Count)
            Transpose<short>(_places.Scores, _places.Stride);
        else
            Transpose<int>(_places.Scores, _places.Stride);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void AdvanceRuns(PairTable table, int word)
    {
        // For a gather, a lane holds its word in place of an address.
        nint runBytes = _lookUp == LookUp.Profile ? _rows * LaneMemory<TLanes>.LaneBytes : 0;
        for (var run = _runs + TLanes.Count - 1; run > _runs; run--)
            *run = run[-1] + runBytes;
        *_runs = _lookUp == LookUp.Profile ? _profiles + (word * ProfileBytes) : (byte*)word;
        if (_lookUp == LookUp.Profile && !_isBuilt[word])
            BuildProfile(table, word);
    }

    [MethodImpl(AggressiveInlining)]
    private void Transpose<T>(TLanes* output, nint stride)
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
    private void Gather(PairTable table, in LaneRange range, TLanes* output, nint stride)
    {
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            var scores = table.Scores.AsSpan((int)_runs[lane] * table.Query.WordCount);
            for (var row = 0; row < _rows; row++)
                TLanes.Write(ref output[row * stride], lane, range.Weight(scores[_queryWords[(lane * _rows) + row]]));
        }
    }

    [MethodImpl(NoInlining)]
    private void BuildProfile(PairTable table, int word)
    {
        _isBuilt[word] = true;
        if (sizeof(TLanes) == sizeof(short) * TLanes.Count)
            CopyScores<short>(table.Scores16.AsSpan(word * table.Query.WordCount), word);
        else
            CopyScores<int>(table.Scores32.AsSpan(word * table.Query.WordCount), word);
    }

    [MethodImpl(AggressiveOptimization)]
    private void CopyScores<T>(ReadOnlySpan<T> scores, int word)
        where T : unmanaged
    {
        var profile = (T*)(_profiles + (word * ProfileBytes));
        var words = new ReadOnlySpan<int>(_queryWords, Height);
        for (var row = 0; row < words.Length; row++)
            profile[row] = scores[words[row]];
    }

    /// <summary>Where the kernel reads this operand.</summary>
    public struct Places
    {
        /// <summary>The score of row 0.</summary>
        public TLanes* Scores;

        /// <summary>The vectors from one row to the next.</summary>
        public nint Stride;

        /// <summary>The query's letter in row 0, if the kernel compares letters.</summary>
        public TLanes* QueryLetters;

        /// <summary>The target's letter, and then the bits to flip; null if the kernel does not compare.</summary>
        public TLanes* Comparison;
    }
}
