namespace BioGen.Toolkit.Phylogeny;

/// <summary>Symmetric distances between named taxa, in 4·n² bytes. It is immutable.</summary>
public sealed class DistanceMatrix
{
    /// <summary>The most taxa; their matrix takes 3.6 GB.</summary>
    public const int MaxCount = 30_000;

    private readonly double[][] _lower;

    /// <summary>Asks for the distance of each pair once, with the greater index first.</summary>
    /// <exception cref="ArgumentException">A name repeats, or a distance is negative or not finite.</exception>
    public DistanceMatrix(IReadOnlyList<string> names, Func<int, int, double> distance)
        : this(names, Triangle(names.Count))
    {
        for (var i = 0; i < Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if ((_lower[i][j] = distance(i, j)) is not (>= 0 and < double.PositiveInfinity))
                    throw new ArgumentException($"The distance of {names[j]} and {names[i]} is {_lower[i][j]}.");
            }
        }
    }

    internal DistanceMatrix(IReadOnlyList<string> names, double[][] lower)
    {
        Taxa.Index(names);
        (Names, _lower) = ([.. names], lower);
    }

    /// <summary>The taxa.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The number of taxa.</summary>
    public int Count => Names.Count;

    /// <summary>
    /// The pairs too far apart to measure, or with no column in common. They stand at twice the largest other distance,
    /// and at least 1.
    /// </summary>
    public IReadOnlyList<(int First, int Second)> Saturated { get; private init; } = [];

    /// <summary>The distance of two taxa.</summary>
    public double this[int first, int second] => first == second
        ? 0
        : _lower[Math.Max(first, second)][Math.Min(first, second)];

    /// <summary>
    /// Whether a clock explains it: of any three distances, the two largest are equal. It takes O(n²) time.
    /// </summary>
    /// <param name="tolerance">The share of a distance by which it may miss.</param>
    public bool IsUltrametric(double tolerance = 1e-9)
    {
        // If the taxa so far are ultrametric, a new one only has to agree with its nearest among them.
        for (var i = 2; i < Count; i++)
        {
            var nearest = Array.IndexOf(_lower[i], _lower[i].Min());
            for (var j = 0; j < i; j++)
            {
                if (Math.Abs(this[i, j] - Math.Max(this[i, nearest], this[nearest, j])) > tolerance * this[i, j])
                    return false;
            }
        }

        return true;
    }

    internal static double[][] Triangle(int count)
    {
        if (count > MaxCount)
            throw new ArgumentException($"{count} taxa are more than the limit of {MaxCount} for a distance matrix.");

        var lower = new double[count][];
        for (var row = 0; row < count; row++)
            lower[row] = new double[row];
        return lower;
    }

    /// <summary>Whatever is not finite counts as saturated.</summary>
    internal static DistanceMatrix Capped(IReadOnlyList<string> names, double[][] lower)
    {
        var (saturated, cap) = (new List<(int, int)>(), 1.0);
        for (var i = 0; i < lower.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (double.IsFinite(lower[i][j]))
                    cap = Math.Max(cap, 2 * lower[i][j]);
                else
                    saturated.Add((j, i));
            }
        }

        foreach (var (j, i) in saturated)
            lower[i][j] = cap;
        return new DistanceMatrix(names, lower) { Saturated = saturated };
    }

    internal double[][] CopyTriangle() => Array.ConvertAll(_lower, row => (double[])row.Clone());
}
