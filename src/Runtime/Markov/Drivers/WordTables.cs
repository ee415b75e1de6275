using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Memory;

namespace BioGen.Markov;

/// <summary>
/// The matrices by which a <see cref="WordKernel"/> steps: transition times emission, and their products.
/// </summary>
internal sealed class WordTables
{
    private readonly HmmTables _model;
    private readonly HmmShape _shape;
    private readonly int _slots;
    private readonly int _letters;
    private readonly double[] _logSteps;

    public WordTables(HmmTables model, WordKernel kernel)
    {
        (_model, _shape, Kernel, _slots) = (model, model.Kernel.Shape, kernel, kernel.Slots);
        _letters = _shape.Letters.Count;
        Live = [.. Enumerable.Range(0, _letters).Select(_shape.LiveAt)];
        _logSteps = new double[_shape.WordCount(kernel.Context + 1) * _slots * _slots];
        Array.Fill(_logSteps, double.NegativeInfinity);
        ForEachStep((entry, arc, node, context, letter) =>
            _logSteps[entry] = model.LogWeights[arc] + Math.Log(model.Emissions.Probability(node, context, letter)));
        BitsPerLetter = Math.Max(1, -_logSteps.Where(double.IsFinite).DefaultIfEmpty().Min() / Math.Log(2));
    }

    public delegate void StepVisitor(int entry, int arc, int node, int context, int letter);

    public WordKernel Kernel { get; }

    /// <summary>For each letter, the state in each slot.</summary>
    public int[][] Live { get; }

    public double BitsPerLetter { get; }

    /// <summary>
    /// Whether the probability of two words, which a kernel may multiply, is within the range of doubles.
    /// </summary>
    public bool CanSum => BitsPerLetter * 2 * Kernel.Length < Scale.Range;

    public int StepCount => _logSteps.Length;

    public StepTable LetterSums => field ??= Multiply(1, keepsBest: false);

    public StepTable WordSums => field ??= Multiply(Kernel.Length, keepsBest: false);

    public StepTable LetterBest => field ??= Multiply(1, keepsBest: true);

    public StepTable WordBest => field ??= Multiply(Kernel.Length, keepsBest: true);

    /// <summary>Visits each entry of the one-letter table that the shape allows, with what it is made of.</summary>
    public void ForEachStep(StepVisitor visit)
    {
        var arcs = _model.Graph.Arcs.Index().ToDictionary(arc => arc.Item, arc => arc.Index);
        for (var step = 0; step < _logSteps.Length / (_slots * _slots); step++)
        {
            var (before, letter) = Math.DivRem(step, _letters);
            foreach (var (to, target) in Live[letter].Index())
            {
                var context = before % _shape.WordCount(_shape.States[target].Order);
                foreach (var (from, source) in Live[before % _letters].Index())
                {
                    if (arcs.TryGetValue(new Edge(source, target), out var arc))
                        visit((((step * _slots) + to) * _slots) + from, arc, target, context, letter);
                }
            }
        }
    }

    private StepTable Multiply(int length, bool keepsBest)
    {
        var steps = keepsBest ? _logSteps : Array.ConvertAll(_logSteps, Math.Exp);
        var values = steps;
        var routes = new uint[keepsBest ? steps.Length : 0];
        for (var entry = 0; entry < routes.Length; entry++)
            routes[entry] =
                (uint)Live[entry / (_slots * _slots) % _letters].ElementAtOrDefault(entry / _slots % _slots) << 24;

        var stepRoutes = routes;
        for (var done = 1; done < length; done++)
            (values, routes) = Append(values, routes, steps, stepRoutes);

        var table = new AlignedArray(values.Length, 0);
        values.CopyTo(table.Span);
        return new StepTable(
            table,
            routes,
            keepsBest ? 0 : Math.Max(1, -Math.Log2(values.Where(value => value > 0).DefaultIfEmpty(1).Min())));
    }

    /// <summary>Makes every word a letter longer. With routes, it keeps the best one; without, it sums.</summary>
    private (double[], uint[]) Append(double[] words, uint[] routes, double[] steps, uint[] stepRoutes)
    {
        var size = _slots * _slots;
        var (longer, longerRoutes) = (new double[words.Length * _letters], new uint[routes.Length * _letters]);
        for (var entry = 0; entry < longer.Length; entry++)
        {
            var (word, to, from) = (entry / size, entry / _slots % _slots, entry % _slots);
            var (head, tail) = ((word / _letters * size) + from, (word % (steps.Length / size) * size) + (to * _slots));
            var (value, route) = (routes.Length > 0 ? double.NegativeInfinity : 0, 0u);
            for (var via = 0; via < _slots; via++)
            {
                var (first, second) = (words[head + (via * _slots)], steps[tail + via]);
                if (routes.Length > 0 && value < BestPath.LowestEqual(first + second))
                    route = stepRoutes[tail + via] | (routes[head + (via * _slots)] >> 8);
                value = routes.Length > 0 ? Math.Max(value, first + second) : value + (first * second);
            }

            longer[entry] = value;
            if (routes.Length > 0)
                longerRoutes[entry] = route;
        }

        return (longer, longerRoutes);
    }
}

/// <param name="Values">The matrices.</param>
/// <param name="Routes">For Viterbi, each entry's states as bytes, the last one highest.</param>
/// <param name="Bits">For sums, the most bits that a possible path loses in a step.</param>
internal sealed record StepTable(AlignedArray Values, uint[] Routes, double Bits);
