using BioGen.Checks;

namespace BioGen.Generator.Planning.Markov;

/// <summary>How to keep a model's live states in registers, and step over several letters at once.</summary>
/// <param name="Live">For each letter, the state in each slot.</param>
/// <param name="States">How many states the model has.</param>
/// <param name="Context">How many letters before a step its matrix depends on.</param>
/// <param name="Letter">A step of one letter.</param>
/// <param name="Word">A step of as many as the first-level cache has room for.</param>
internal sealed record WordPlan(int[][] Live, int States, int Context, StepPlan Letter, StepPlan Word)
{
    /// <summary>A route holds a state in each of its four bytes.</summary>
    private const int LongestWord = 4;

    private const int MaxStates = 256;
    private const int MaxSlots = 8;
    private const int CachedEntries = 8192;
    private const int MaxEntries = 1 << 20;

    public int Slots => Letter.Links.GetLength(0);

    public bool SlotsAreStates => Live.All(live => live.Length == States);

    /// <summary>With more slots, multiplying two matrices costs more than the wait that it saves.</summary>
    public bool PairsWords => Slots <= 2;

    /// <summary>
    /// Null where many states are live at once, some are silent or have stays, or there are no letters.
    /// </summary>
    public static WordPlan? For(HmmShape shape)
    {
        if (shape.HasStays || shape.Columns > 0)
            return null;

        int[][] live = [.. Enumerable.Range(0, shape.Letters.Count).Select(shape.LiveAt)];
        var slots = live.Max(states => states.Length);
        var context = Math.Max(shape.Order, live.All(states => states.Length == shape.States.Count) ? 0 : 1);
        double Entries(int length) => Math.Pow(live.Length, context + length) * slots * slots;
        if (shape.Silent.Length > 0 || shape.States.Count > MaxStates || slots > MaxSlots || Entries(1) > MaxEntries)
            return null;

        var edges = new HashSet<Edge>(shape.Edges);
        IEnumerable<int> In(int slot) =>
            live.Where(states => slot < states.Length).Select(states => states[slot]).Distinct();
        var letter = new StepPlan(1, Matrix(
            slots, (from, to) => In(from).Any(source => In(to).Any(target => edges.Contains(new(source, target))))));
        var word = letter;
        while (word.Length < LongestWord && Entries(word.Length + 1) <= CachedEntries)
            word = new(word.Length + 1, Matrix(
                slots,
                (from, to) => Enumerable.Range(0, slots).Any(via => word.Links[from, via] && letter.Links[via, to])));
        return new WordPlan(live, shape.States.Count, context, letter, word);
    }

    private static bool[,] Matrix(int size, Func<int, int, bool> cell)
    {
        var matrix = new bool[size, size];
        for (var index = 0; index < size * size; index++)
            matrix[index / size, index % size] = cell(index / size, index % size);
        return matrix;
    }
}

/// <param name="Length">The letters in a step.</param>
/// <param name="Links">Whether any such step leads [from, to] a slot.</param>
internal sealed record StepPlan(int Length, bool[,] Links);
