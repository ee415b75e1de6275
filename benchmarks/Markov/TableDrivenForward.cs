using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Benchmarks.Markov;

/// <summary>
/// The forward algorithm as the generated kernels do it, with the same lanes and as rare a rescaling, but with the
/// model's shape in tables that are read at run time. It has no guard against underflow.
/// </summary>
internal sealed unsafe class TableDrivenForward(HmmMatrices model)
{
    private const int StepsBetweenScalings = 32;

    private readonly int _width = (model.States + 15) / 16 * 16;

    private interface IStep
    {
        void Take(double* from, double* emission, double* to);
    }

    /// <summary>The whole transition matrix in lanes, for an even number of states.</summary>
    public Func<double> Dense(int[] codes)
    {
        var step = new MatrixStep(Padded(model.States, Transition), model.States, _width);
        return () => Run(step, codes);
    }

    /// <summary>The diagonals that are well filled in lanes, and a loop over the other transitions.</summary>
    public Func<double> Sparse(int[] codes)
    {
        var edges = (
            from source in Enumerable.Range(0, model.States)
            from target in Enumerable.Range(0, model.States)
            where Transition(source, target) > 0
            select (Source: source, Target: target, Weight: Transition(source, target))).ToList();
        int[] offsets = [.. edges.CountBy(edge => edge.Target - edge.Source)
            .Where(diagonal => 4 * diagonal.Value > _width).Select(diagonal => diagonal.Key)];
        var diagonals = Padded(offsets.Length, (row, target) =>
            target - offsets[row] is >= 0 and var source && source < model.States ? Transition(source, target) : 0);
        var step = new BandStep(
            diagonals, offsets, [.. edges.Where(edge => !offsets.Contains(edge.Target - edge.Source))], _width);
        return () => Run(step, codes);
    }

    /// <summary>
    /// Only the states that can emit each letter, and four letters a step, by a matrix for each word.
    /// </summary>
    public Func<double> Words(int[] codes)
    {
        int[][] live = [.. Enumerable.Range(0, 4).Select(letter =>
            Enumerable.Range(0, model.States).Where(state => Emission(letter, state) > 0).ToArray())];
        double Across(int state, int[] letters, int slot) => letters.Length == 0
            ? 1
            : live[letters[0]].Where((_, index) => letters.Length > 1 || index == slot)
                .Sum(next => Transition(state, next) * Emission(letters[0], next) * Across(next, letters[1..], slot));
        var slots = live[0].Length;
        double[] table =
        [
            .. from word in Enumerable.Range(0, 1024)
               from target in Enumerable.Range(0, slots)
               from source in live[word >> 8]
               select Across(source, [(word >> 6) & 3, (word >> 4) & 3, (word >> 2) & 3, word & 3], target),
        ];
        var bytes = Array.ConvertAll(codes, code => (byte)code);
        double[] first = [.. live[codes[0]].Select(state => model.Start[state] * Emission(codes[0], state))];
        return codes.Length % 4 == 1 ? () => RunWords(table, first, bytes) : throw new ArgumentException(
            "Give whole words.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double RunWords(double[] table, double[] first, byte[] codes)
    {
        var (slots, exponent) = (first.Length, 0L);
        var memory = stackalloc double[2 * slots];
        double* column = memory, next = memory + slots;
        first.CopyTo(new Span<double>(column, slots));
        fixed (double* matrices = table)
        fixed (byte* letters = codes)
        {
            for (var position = 1; position < codes.Length; position += 4)
            {
                var word = (letters[position - 1] << 8) | (int)((*(uint*)(letters + position) * 0x40100401) >> 24);
                var weight = matrices + (word * slots * slots);
                for (var target = 0; target < slots; target++)
                {
                    var sum = 0.0;
                    for (var source = 0; source < slots; source++)
                        sum += column[source] * *weight++;
                    next[target] = sum;
                }

                var done = column;
                column = next;
                next = done;
                if (position % (8 * StepsBetweenScalings) == 1)
                    exponent += Rescale(new(column, slots));
            }
        }

        return LogOfSum(new(column, slots), exponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Rescale(Span<double> column)
    {
        var highest = 0.0;
        foreach (var value in column)
            highest = double.MaxNative(highest, value);
        var (exponent, factor) = (Math.ILogB(highest), Math.ScaleB(1, -Math.ILogB(highest)));
        foreach (ref var value in column)
            value *= factor;
        return exponent;
    }

    private static double LogOfSum(Span<double> column, long exponent) =>
        Math.Log(column.ToArray().Sum()) + (exponent * Math.Log(2));

    private double Transition(int source, int target) => model.Transitions[(source * model.States) + target];

    private double Emission(int letter, int state) => model.Emissions[(state * model.Letters) + letter];

    private double[] Padded(int rows, Func<int, int, double> cell) => [.. Enumerable.Range(0, rows * _width)
        .Select(index => index % _width < model.States ? cell(index / _width, index % _width) : 0)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Run<TStep>(TStep step, int[] codes)
        where TStep : struct, IStep
    {
        var exponent = 0L;
        fixed (double* memory = new double[5 * _width], emissions = Padded(model.Letters, Emission))
        {
            double* column = memory + _width, next = memory + (3 * _width);
            for (var state = 0; state < model.States; state++)
                column[state] = model.Start[state] * Emission(codes[0], state);
            for (var position = 1; position < codes.Length; position++)
            {
                step.Take(column, emissions + (codes[position] * _width), next);
                var done = column;
                column = next;
                next = done;
                if (position % StepsBetweenScalings == 0)
                    exponent += Rescale(new(column, model.States));
            }

            return LogOfSum(new(column, model.States), exponent);
        }
    }

    private readonly struct MatrixStep(double[] matrix, int states, int width) : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(double* from, double* emission, double* to)
        {
            var lanes = Vector<double>.Count;
            fixed (double* weights = matrix)
            {
                for (var j = 0; j < width; j += 2 * lanes)
                {
                    Vector<double> a = default, b = default, c = default, d = default;
                    var row = weights + j;
                    for (var i = 0; i < states; i += 2, row += 2 * width)
                    {
                        var (even, odd) = (Vector.Create(from[i]), Vector.Create(from[i + 1]));
                        a = Vector.MultiplyAddEstimate(even, Vector.Load(row), a);
                        b = Vector.MultiplyAddEstimate(even, Vector.Load(row + lanes), b);
                        c = Vector.MultiplyAddEstimate(odd, Vector.Load(row + width), c);
                        d = Vector.MultiplyAddEstimate(odd, Vector.Load(row + width + lanes), d);
                    }

                    ((a + c) * Vector.Load(emission + j)).Store(to + j);
                    ((b + d) * Vector.Load(emission + j + lanes)).Store(to + j + lanes);
                }
            }
        }
    }

    private readonly struct BandStep(
        double[] diagonals, int[] offsets, (int Source, int Target, double Weight)[] others, int width) : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(double* from, double* emission, double* to)
        {
            fixed (double* weights = diagonals)
            {
                for (var j = 0; j < width; j += Vector<double>.Count)
                {
                    var sum = Vector<double>.Zero;
                    var row = weights + j;
                    foreach (var offset in offsets)
                    {
                        sum = Vector.MultiplyAddEstimate(Vector.Load(from + j - offset), Vector.Load(row), sum);
                        row += width;
                    }

                    (sum * Vector.Load(emission + j)).Store(to + j);
                }
            }

            foreach (var (source, target, weight) in others)
                to[target] += from[source] * weight * emission[target];
        }
    }
}
