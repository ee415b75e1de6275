using System.Runtime.InteropServices;
using System.Text;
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
        var (shape, random, letters) = (model.Kernel.Shape, new SeededRandom(seed), new StringBuilder());
        var recent = 0;
        var path = DrawPath<TState>(model, length, random, (state, place) =>
        {
            var (order, emitted) = (shape.States[state].Order, shape.States[state].Letters);
            var (contexts, known) = (shape.WordCount(order), shape.WordCount(Math.Min(order, letters.Length)));

            // Before the sequence has a whole context, a chain emits uniformly, and a word draws the missing letters.
            var context = (recent % known) + (known < contexts ? known * random.Next(contexts / known) : 0);
            var letter = emitted[known < contexts && shape.States[state].WordLength == 0
                ? random.Next(emitted.Length)
                : Pick(model.Emissions.RowOf(model.Graph.Nodes[state], (place * contexts) + context), random)];
            recent = (recent * shape.Letters.Count) + model.Kernel.Coder.CodeOf(letter);
            recent %= shape.WordCount(shape.Order);
            letters.Append(letter);
        });
        return (letters.ToString(), path);
    }

    public static (double[] Values, TState[] Path) DrawValues<TState>(HmmTables model, int length, int seed)
        where TState : unmanaged
    {
        var (shape, random, values) = (model.Kernel.Shape, new SeededRandom(seed), new List<double>());
        var row = new double[shape.Columns];
        var path = DrawPath<TState>(model, length, random, (state, _) =>
        {
            ValueSampler.Draw(shape.DistributionsOf(state), model.Numbers, random, row);
            values.AddRange(row);
        });
        return ([.. values], path);
    }

    public static int Pick(ReadOnlySpan<double> probabilities, SeededRandom random)
    {
        var left = random.NextDouble();
        for (var i = 0; i < probabilities.Length; i++)
        {
            if ((left -= probabilities[i]) < 0)
                return i;
        }

        return probabilities.LastIndexOfAnyExcept(0.0);
    }

    /// <summary>Calls <paramref name="emit"/> with the state of each position, and its place in the word.</summary>
    private static TState[] DrawPath<TState>(HmmTables model, int length, SeededRandom random, Action<int, int> emit)
        where TState : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        var shape = model.Kernel.Shape;
        var firstEdges = Enumerable.Range(Edge.Border, shape.States.Count + 2).Select(shape.FirstEdgeFrom).ToArray();
        var path = new List<TState>();
        for (var state = Edge.Border; path.Count < length;)
        {
            var (before, first) = (state, firstEdges[state + 1]);
            state = shape.Edges[first + Pick(model.Numbers.AsSpan(first..firstEdges[state + 2]), random)].To;
            if (state == Edge.Border)
                break;
            if (shape.States[state].IsSilent)
                continue;

            var (atMost, period) = (shape.States[state].AtMost, shape.States[state].Period);
            var visits = atMost > 0 ? 1 + Pick(model.Numbers.AsSpan(shape.LengthOffset(state), atMost), random)
                : state == before ? 1
                : shape.States[state].AtLeast;
            for (var done = 0; done < visits * period && path.Count < length; done++)
            {
                emit(state, done % period);
                path.Add(default);
                var states = StatePath.Of<TState>(CollectionsMarshal.AsSpan(path));
                states[path.Count - 1] = state;
            }
        }

        return [.. path];
    }
}
