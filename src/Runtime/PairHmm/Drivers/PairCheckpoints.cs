using BioGen.Kernels;

namespace BioGen.PairHmm;

/// <summary>
/// A whole table that is read from its last anti-diagonal back. A large one is kept as checkpoints, and filled again a
/// stretch at a time.
/// </summary>
internal ref struct PairCheckpoints
{
    private const int MostValuesKeptWhole = 1 << 20;

    private readonly int _stretch;
    private PairGrid _grid;
    private Scratch<double> _checkpoints;
    private int _loaded;

    public PairCheckpoints(PairTables model, Letters query, Letters target, PairPass pass)
    {
        var diagonals = (long)query.Length + target.Length + 1;
        var size = PairGrid.DiagonalSize(model, query.Length, target.Length);
        _stretch = (int)Math.Min(diagonals, Math.Max(MostValuesKeptWhole / size, Math.Sqrt(2 * diagonals)));
        _loaded = (int)((diagonals - 1) / _stretch);
        PairGrid.Require(2 * (_loaded + 1) * size, query, target);
        _grid = new PairGrid(model, query, target, pass, _stretch + 2);
        _checkpoints = new Scratch<double>(2 * (_loaded + 1) * _grid.Size);
        for (var diagonal = 0; diagonal < diagonals; diagonal++)
        {
            for (var back = 0; back < 2 && diagonal % _stretch == 0; back++)
                _grid.Diagonal(diagonal - 1 - back).CopyTo(Checkpoint(diagonal / _stretch, back));
            _grid.Fill(diagonal);
        }
    }

    /// <summary>The grid with that anti-diagonal in it, which is no later than the one before.</summary>
    public PairGrid At(int diagonal)
    {
        if (diagonal < _loaded * _stretch)
        {
            _loaded = diagonal / _stretch;
            for (var back = 0; back < 2; back++)
                Checkpoint(_loaded, back).CopyTo(_grid.Diagonal((_loaded * _stretch) - 1 - back));
            for (var next = _loaded * _stretch; next <= diagonal; next++)
                _grid.Fill(next);
        }

        return _grid;
    }

    public void Dispose()
    {
        _checkpoints.Dispose();
        _grid.Dispose();
    }

    private readonly Span<double> Checkpoint(int stretch, int back) =>
        _checkpoints.Span.Slice(((2 * stretch) + back) * _grid.Size, _grid.Size);
}
