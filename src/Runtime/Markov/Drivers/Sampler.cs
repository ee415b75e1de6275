using System.Runtime.InteropServices;
using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>Draws sequences from chains and hidden Markov models.</summary>
internal static class Sampler
{
    public static string Draw(ChainTables chain, int length, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return string.Create(length, (chain, new SeededRandom(seed)), static (letters, state) =>
        {
            var (chain, random) = state;
            var alphabet = chain.Kernel.Shape.Letters.Letters;
            for (int position = 0, row = 0; position < letters.Length; position++)
            {
                var letter = position < chain.Order
                    ? random.Next(alphabet.Length)
                    : Pick(chain.Numbers.AsSpan(row, alphabet.Length), random);
                letters[position] = alphabet[letter];
                row = (row + letter) * alphabet.Length % chain.Numbers.Length;
            }
        });
    }

    public static (string Sequence, TState[] Path) Draw<TState>(HmmTables model, int length, int seed)
        where TState : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        var shape = model.Kernel.Shape;
        var random = new SeededRandom(seed);
        var firstEdges = Enumerable.Range(Edge.Border, shape.States.Count + 2).Select(shape.FirstEdgeFrom).ToArray();
        var (letters, path) = (new System.Text.StringBuilder(), new List<TState>());
        for (int state = Edge.Border, recent = 0; letters.Length < length;)
        {
            var first = firstEdges[state + 1];
            state = shape.Edges[first + Pick(model.Numbers.AsSpan(first..firstEdges[state + 2]), random)].To;
            if (state == Edge.Border)
                break;
            if (shape.States[state] is not { IsSilent: false, Order: var order, Letters: var emitted })
                continue;

            var row = model.Emissions.RowOf(model.Graph.Nodes[state], recent % shape.WordCount(order));
            var letter = emitted[letters.Length < order ? random.Next(emitted.Length) : Pick(row, random)];
            recent =
                ((recent * shape.Letters.Count) + model.Kernel.Coder.CodeOf(letter)) % shape.WordCount(shape.Order);
            letters.Append(letter);
            path.Add(default);
            var states = StatePath.Of<TState>(CollectionsMarshal.AsSpan(path));
            states[path.Count - 1] = state;
        }

        return (letters.ToString(), [.. path]);
    }

    private static int Pick(ReadOnlySpan<double> probabilities, SeededRandom random)
    {
        var left = random.NextDouble();
        for (var i = 0; i < probabilities.Length; i++)
        {
            if ((left -= probabilities[i]) < 0)
                return i;
        }

        return probabilities.LastIndexOfAnyExcept(0.0);
    }
}
