using BioGen.Checks;

namespace BioGen;

/// <summary>
/// The cost of a gap: a maximal run of insertions, or of deletions. Declared gaps derive from this; others are made at
/// run time.
/// </summary>
public class GapModel
{
    /// <summary>Costs of longer gaps are worked out for each call, so that no huge table is kept.</summary>
    private const int LongestKept = 1 << 20;

    private readonly Func<int, double>? _cost;
    private readonly Lock _gate = new();
    private double[] _costs = [0];
    private int _checkedLength;

    /// <summary>The cheapest of some affine pieces.</summary>
    protected GapModel(params ReadOnlySpan<GapPiece> pieces)
    {
        if (pieces.Length is 0 or > ScoreLimits.MaxPieces)
            throw new ArgumentException(
                $"A gap has 1 to {ScoreLimits.MaxPieces} pieces, not {pieces.Length}.", nameof(pieces));
        foreach (var (open, extend) in pieces)
        {
            var error = ScoreLimits.FindError("Open", open) ?? ScoreLimits.FindError("Extend", extend)
                ?? (Math.Min(open, extend) < 0
                    ? $"A gap cost of {ScoreLimits.Show(Math.Min(open, extend))} is negative; costs are subtracted, so give them without the sign"
                    : null);
            if (error is not null)
                throw new ArgumentException($"{error}.", nameof(pieces));
        }

        Pieces = [.. pieces];
        Kind = pieces is [{ Open: 0 }] ? GapKind.Linear : GapKind.Affine;
    }

    /// <summary>A cost given by a function of the length.</summary>
    protected GapModel(Func<int, double> cost, bool isConcave)
    {
        ArgumentNullException.ThrowIfNull(cost);
        _cost = cost;
        Kind = isConcave ? GapKind.Concave : GapKind.General;
    }

    /// <summary>The shape of the cost.</summary>
    public GapKind Kind { get; }

    /// <summary>The pieces of a linear or affine cost; none where a function gives it.</summary>
    public IReadOnlyList<GapPiece> Pieces { get; } = [];

    /// <summary><c>cost · k</c> for k letters.</summary>
    public static GapModel Linear(double cost) => new(new GapPiece(0, cost));

    /// <summary><c>open + extend · k</c> for k letters.</summary>
    public static GapModel Affine(double open, double extend) => new(new GapPiece(open, extend));

    /// <summary>The cheapest of up to eight pieces.</summary>
    public static GapModel Affine(params ReadOnlySpan<GapPiece> pieces) => new(pieces);

    /// <summary>
    /// A concave cost. Aligners check it over the lengths in use, and name the length where it fails.
    /// </summary>
    public static GapModel Concave(Func<int, double> cost) => new(cost, isConcave: true);

    /// <summary>Any cost that is not negative.</summary>
    public static GapModel General(Func<int, double> cost) => new(cost, isConcave: false);

    /// <summary>The cost of a gap of that many letters; 0 for none.</summary>
    public double CostOf(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        var cost = length == 0 ? 0 : _cost?.Invoke(length) ?? double.PositiveInfinity;
        for (var piece = 0; piece < Pieces.Count; piece++)
            cost = Math.Min(cost, Pieces[piece].Open + (Pieces[piece].Extend * length));
        return cost;
    }

    /// <summary>The checked costs of the lengths from 0 to <paramref name="longest"/>.</summary>
    internal ReadOnlySpan<double> CostsUpTo(int longest)
    {
        if (longest > LongestKept)
        {
            var costs = new double[longest + 1];
            Tabulate(costs, 1, longest);
            return costs;
        }

        lock (_gate)
        {
            if (longest >= _costs.Length)
                Array.Resize(ref _costs, Math.Max(longest + 1, 2 * _costs.Length));
            Tabulate(_costs, _checkedLength + 1, longest);
            _checkedLength = Math.Max(_checkedLength, longest);
            return _costs.AsSpan(0, longest + 1);
        }
    }

    private void Tabulate(double[] costs, int shortest, int longest)
    {
        for (var length = shortest; length <= longest; length++)
        {
            costs[length] = CostOf(length);
            if (GapShape.FindError(costs, length, Kind == GapKind.Concave) is { } error)
                throw new InvalidOperationException($"{GetType().Name}: {error}.");
        }
    }
}
