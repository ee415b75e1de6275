using BioGen.Matrices;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Trees;

/// <summary>
/// A family whose true alignment is known. Stretches of sites evolve at their own rates, letters change as BLOSUM62 or
/// Jukes and Cantor have it, and insertions and deletions of heavy-tailed length fall mostly on the fast sites.
/// </summary>
internal sealed class SimulatedFamily(string alphabet, int seed)
{
    private const double IndelsPerSubstitution = 0.04;

    private readonly Random _random = new(seed);
    private readonly LinkedList<int> _columns = [];
    private readonly List<List<Site>> _leaves = [];

    private readonly double[][] _odds = [.. alphabet.Select(from => alphabet
        .Select(to => from == to ? 0 : alphabet == Alphabets.Dna ? 1 : Math.Pow(2, Blosum62.Default[from, to] / 2))
        .ToArray())];

    /// <param name="count">The number of sequences.</param>
    /// <param name="length">That of their ancestor.</param>
    /// <param name="depth">About how many substitutions a site lie between it and each of them.</param>
    public Msa Evolve(int count, int length, double depth)
    {
        var (root, rate) = (new List<Site>(), 1.0);
        for (var position = 0; position < length; position++)
        {
            rate = _random.Next(8) == 0 ? 0.4 + (1.2 * _random.NextDouble()) : rate;
            root.Add(new(_columns.AddLast(0), _random.Next(alphabet.Length), rate * Exponential()));
        }

        Branch(root, count, depth);
        var width = 0;
        for (var column = _columns.First; column is not null; column = column.Next)
            column.Value = width++;
        return new Msa(_leaves.Select((_, index) => $"s{index}"), _leaves.Select(leaf =>
        {
            var row = new string('-', width).ToCharArray();
            leaf.ForEach(site => row[site.Column.Value] = alphabet[site.Letter]);
            return new string(row);
        }));
    }

    private void Branch(List<Site> sites, int count, double depth)
    {
        if (count == 1)
        {
            _leaves.Add(sites);
            return;
        }

        var left = _random.Next(1, count);
        foreach (var part in new[] { left, count - left })
        {
            var time = depth / (1 + Math.Log2(part)) * (0.5 + _random.NextDouble());
            Branch(Mutate(sites, time), part, Math.Max(0.02, depth - time));
        }
    }

    private List<Site> Mutate(List<Site> sites, double time)
    {
        var changed = new List<Site>();
        for (var position = 0; position < sites.Count; position++)
        {
            var site = sites[position];
            var indel = _random.NextDouble() / (IndelsPerSubstitution * time * site.Rate);
            var length = (int)Math.Min(40, Math.Pow(1 - _random.NextDouble(), -1 / 0.8));
            if (indel < 0.5)
            {
                position += length - 1;
                continue;
            }

            for (var passed = Exponential(); passed < time * site.Rate; passed += Exponential())
                site = site with { Letter = Substitute(site.Letter) };
            changed.Add(site);
            for (var inserted = 0; indel < 1 && inserted < length; inserted++)
                changed.Add(new(_columns.AddAfter(changed[^1].Column, 0), _random.Next(alphabet.Length), 1.5));
        }

        return changed;
    }

    private int Substitute(int letter)
    {
        var left = _random.NextDouble() * _odds[letter].Sum();
        return Math.Max(0, Array.FindIndex(_odds[letter], odds => (left -= odds) < 0));
    }

    private double Exponential() => -Math.Log(1 - _random.NextDouble());

    private sealed record Site(LinkedListNode<int> Column, int Letter, double Rate);
}
