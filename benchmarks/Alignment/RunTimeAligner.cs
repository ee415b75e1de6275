using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Benchmarks.Aligners;

/// <summary>
/// What generation is measured against: the same vector algorithms, lanes and drivers, in one kernel that reads the
/// mode and the gap's pieces at run time. It gives local and global scores.
/// </summary>
internal sealed class RunTimeAligner(AlignmentMode mode, SubstitutionMatrix matrix, GapModel gap) : AlignerBase(
    new Kernel(mode == AlignmentMode.Local, gap.Pieces.Count),
    new AlignerShape(mode, FreeEnds.None, GapKind.Affine, gap.Pieces.Count, IsUniform: false),
    matrix,
    gap)
{
    public static RunTimeAligner Like(IAligner aligner) => new(aligner.Mode, aligner.Matrix, aligner.Gap);

    public override IAligner With(SubstitutionMatrix matrix, GapModel gap) => new RunTimeAligner(Mode, matrix, gap);

    private sealed class Kernel(bool isLocal, int pieceCount) : BatchKernel
    {
        private const int Width = 4;

        public override void FillColumn<TLanes>(ref Column<TLanes> column) => throw new NotSupportedException();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void FillProfile<TLanes>(ref Profile<TLanes> profile) => profile.LookUp();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void FillBatch<TLanes>(ref Batch<TLanes> batch)
        {
            var (restarts, best) = (isLocal, batch.Best);
            Span<Piece<TLanes>> pieces = stackalloc Piece<TLanes>[pieceCount];
            Span<TLanes> h = stackalloc TLanes[Width + 1], f = stackalloc TLanes[Width * pieces.Length];
            Read(batch.Gap, pieces);
            for (var column = 0; column <= Width; column++)
                h[column] = TLanes.Broadcast(batch.Top[column]);
            for (var index = 0; index < f.Length; index++)
                f[index] = h[1 + (index / pieces.Length)] - pieces[index % pieces.Length].First;

            var rows = batch.Rows;
            foreach (var letter in batch.Query)
            {
                var scores = batch.Profile.Slice(letter * Width, Width);
                var e = rows.Slice(1, pieces.Length);
                var diagonal = h[0];
                for (var column = 0; column < scores.Length; column++)
                {
                    var down = f.Slice(column * pieces.Length, pieces.Length);
                    var cell = restarts ? TLanes.AddOrRestart(diagonal, scores[column]) : diagonal + scores[column];
                    for (var piece = 0; piece < pieces.Length; piece++)
                        cell = TLanes.Max(cell, TLanes.Max(e[piece], down[piece]));
                    for (var piece = 0; piece < pieces.Length; piece++)
                    {
                        var opened = cell - pieces[piece].First;
                        e[piece] = TLanes.Max(e[piece] - pieces[piece].Extend, opened);
                        down[piece] = TLanes.Max(down[piece] - pieces[piece].Extend, opened);
                    }

                    (diagonal, h[column + 1], best) = (h[column + 1], cell, TLanes.Max(best, cell));
                }

                (h[0], rows[0]) = (rows[0], h[Width]);
                rows = rows[(1 + pieces.Length)..];
            }

            h[1..].CopyTo(batch.Ends);
            batch.Best = best;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void FillTile<TLanes>(ref Tile<TLanes> tile)
        {
            var (restarts, segments, lowest) = (isLocal, tile.Segments, TLanes.Broadcast(TLanes.Lowest));
            Span<Piece<TLanes>> pieces = stackalloc Piece<TLanes>[pieceCount];
            Read(tile.Gap, pieces);
            var cells = tile.Columns[..segments];
            var carries = tile.Columns.Slice(segments, pieces.Length);
            var deletions = tile.Deletions;
            for (var piece = 0; piece < pieces.Length; piece++)
            {
                pieces[piece].ToLastRow = TLanes.Broadcast(tile.Gap.Extend(piece) * (segments - 1));
                pieces[piece].AcrossLane = TLanes.Broadcast(tile.Gap.Extend(piece) * segments);
            }

            var record = TLanes.Broadcast(tile.Best);
            for (var j = 0; j < tile.Target.Length; j++)
            {
                var scores = tile.Profile.Slice(tile.Target[j] * segments, segments);
                var (diagonal, best) = (cells[^1], record);
                for (var piece = 0; piece < pieces.Length; piece++)
                    (diagonal, pieces[piece].F) = (TLanes.Max(
                        diagonal, carries[piece] - pieces[piece].ToLastRow), lowest);
                diagonal = TLanes.ShiftUp(diagonal, TLanes.Broadcast(tile.Top[j * (1 + pieces.Length)]), 1);
                for (var i = 0; i < scores.Length; i++)
                {
                    var h = restarts ? TLanes.AddOrRestart(diagonal, scores[i]) : diagonal + scores[i];
                    (diagonal, best) = (cells[i], TLanes.Max(best, h));
                    for (var piece = 0; piece < pieces.Length; piece++)
                        h = TLanes.Max(h, deletions[(piece * segments) + i]);
                    var cell = h;
                    for (var piece = 0; piece < pieces.Length; piece++)
                    {
                        ref var own = ref pieces[piece];
                        ref var e = ref deletions[(piece * segments) + i];
                        (diagonal, cell) = (TLanes.Max(diagonal, carries[piece]), TLanes.Max(cell, own.F));
                        carries[piece] -= own.Extend;
                        e = TLanes.Max(e - own.Extend, h - own.First);
                        own.F = TLanes.Max(own.F - own.Extend, h - own.First);
                    }

                    cells[i] = cell;
                }

                Carry(ref tile, pieces, j, restarts);
                if (!restarts || !TLanes.AnyGreater(best, record))
                    continue;
                if (!tile.TryImprove(TLanes.Last(TLanes.RunningMax(best, lowest)), j))
                    return;
                record = TLanes.Broadcast(tile.Best);
            }
        }

        private static void Read<TLanes>(WholeGap gap, Span<Piece<TLanes>> pieces)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            for (var piece = 0; piece < pieces.Length; piece++)
            {
                pieces[piece].First = TLanes.Broadcast(gap.First(piece));
                pieces[piece].Extend = TLanes.Broadcast(gap.Extend(piece));
            }
        }

        /// <summary>Passes the insertions that leave each lane to the lanes below, and to the tile below.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Carry<TLanes>(ref Tile<TLanes> tile, scoped Span<Piece<TLanes>> pieces, int j, bool isRare)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            var (lowest, edge) = (TLanes.Broadcast(TLanes.Lowest), (j + 1) * (1 + pieces.Length));
            if (!tile.Bottom.IsEmpty)
                tile.Bottom[edge] = TLanes.Read(ref tile.Columns[tile.LastSegment], tile.LastLane);
            for (var piece = 0; piece < pieces.Length; piece++)
            {
                var (f, across) = (pieces[piece].F, pieces[piece].AcrossLane);
                var carry = TLanes.ShiftUp(f, TLanes.Broadcast(tile.Top[edge + 1 + piece]), 1);
                if (!isRare || TLanes.AnyGreater(TLanes.ShiftUp(carry, lowest, 1) - across, carry))
                    carry = TLanes.RunningMax(carry, lowest, across);
                tile.Columns[tile.Segments + piece] = carry;
                if (tile.Bottom.IsEmpty)
                    continue;

                var entering = TLanes.Read(ref tile.Columns[tile.Segments + piece], tile.LastLane);
                tile.Bottom[edge] = Math.Max(tile.Bottom[edge], entering - (tile.LastSegment * tile.Gap.Extend(piece)));
                tile.Bottom[edge + 1 + piece] = TLanes.Last(TLanes.Max(f, carry - across));
            }
        }
    }

    private struct Piece<TLanes>
        where TLanes : unmanaged
    {
        public TLanes First, Extend, ToLastRow, AcrossLane, F;
    }
}
