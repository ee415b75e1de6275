namespace BioGen.Benchmarks.Aligners;

/// <summary>Gotoh's recurrence as one would write it without the generator: any matrix, affine gap and mode.</summary>
internal sealed class TableDrivenAligner(IAligner model)
{
    private readonly int _first = (int)model.Gap.CostOf(1);
    private readonly int _extend = (int)model.Gap.Pieces[0].Extend;
    private readonly int _floor = model.Mode == AlignmentMode.Local ? 0 : int.MinValue / 2;
    private readonly int[][] _scores =
    [
        .. Enumerable.Range(0, 128).Select(target => Enumerable.Range(0, 128).Select(query =>
            model.Matrix.Accepts((char)query) && model.Matrix.Accepts((char)target)
                ? (int)model.Matrix[(char)query, (char)target]
                : 0).ToArray()),
    ];

    public int Score(byte[] query, byte[] target)
    {
        Span<int> h = stackalloc int[query.Length];
        Span<int> e = stackalloc int[query.Length];
        for (var i = 0; i < query.Length; i++)
            (h[i], e[i]) = (Border(i + 1), int.MinValue / 2);

        var (best, first, extend, floor) = (0, _first, _extend, _floor);
        for (var j = 0; j < target.Length; j++)
        {
            var (scores, diagonal, above, f) = (_scores[target[j]], Border(j), Border(j + 1), int.MinValue / 2);
            for (var i = 0; i < query.Length; i++)
            {
                e[i] = Math.Max(e[i] - extend, h[i] - first);
                f = Math.Max(f - extend, above - first);
                above = Math.Max(Math.Max(floor, diagonal + scores[query[i]]), Math.Max(e[i], f));
                (diagonal, h[i], best) = (h[i], above, Math.Max(best, above));
            }
        }

        return floor == 0 ? best : h[^1];
    }

    private int Border(int length) => length == 0 ? 0 : Math.Max(_floor, -_first - ((length - 1) * _extend));
}
