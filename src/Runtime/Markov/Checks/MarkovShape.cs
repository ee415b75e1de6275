using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>One distribution among a model's numbers, which lie in one array, row after row.</summary>
internal sealed record NumberRow(string Name, IReadOnlyList<string> Outcomes, int Offset)
{
    /// <summary>The distribution whose parameters it holds; null for a row of probabilities.</summary>
    public Family? Family { get; init; }

    /// <summary>Whether its zeros are part of the shape, as lengths and words that are ruled out.</summary>
    public bool KeepsZeros { get; init; }

    /// <summary>Why the row cannot hold these numbers; null if it can.</summary>
    public RowError? FindError(IReadOnlyList<Printed> numbers) => Family is not { } family
        ? RowSum.FindError($"Row {Name}", numbers)
        : numbers
            .Select((number, index) => Distribution.FindError($"row {Name}", family, index, number.Value) is { } error
                ? new RowError(error, index)
                : null)
            .FirstOrDefault(error => error is not null);

    public double[] Normalise(IReadOnlyList<Printed> numbers) =>
        Family is null ? RowSum.Normalise(numbers) : [.. numbers.Select(number => number.Value)];
}

/// <summary>What every Markov model's shape has: an alphabet, and named rows of probabilities.</summary>
internal abstract class MarkovShape(string name, LetterSet letters)
{
    public const int MaxOrder = 8;

    /// <summary>The size of a DNA chain of order 8.</summary>
    public const int MaxChainNumbers = 262_144;

    private List<NumberRow>? _rows;

    public string Name => name;

    public LetterSet Letters => letters;

    /// <summary>What the "format" of its JSON file says.</summary>
    public abstract string Format { get; }

    /// <summary>The lowest version of that format that can hold the model.</summary>
    public virtual int Version => 1;

    public IReadOnlyList<NumberRow> Rows => _rows ??= ListRows();

    public int NumberCount => Rows[Rows.Count - 1].Offset + Rows[Rows.Count - 1].Outcomes.Count;

    /// <summary>Why there can be no chain of that order; null if there can.</summary>
    public static string? FindOrderError(int letterCount, int order) => order switch
    {
        < 0 or > MaxOrder => $"A chain's order is 0 to {MaxOrder}, not {order}",
        _ when Math.Pow(letterCount, order + 1) > MaxChainNumbers =>
            $"A chain of order {order} over {letterCount} letters is past the limit of {MaxChainNumbers} probabilities",
        _ => null,
    };

    /// <summary>How many words of that length the alphabet has.</summary>
    public int WordCount(int length) => length == 0 ? 1 : letters.Count * WordCount(length - 1);

    /// <summary>Words are numbered with the first letter as the highest digit.</summary>
    public string Word(int index, int length)
    {
        var word = new char[length];
        for (var i = length - 1; i >= 0; i--, index /= letters.Count)
            word[i] = letters.Letters[index % letters.Count];
        return new string(word);
    }

    protected abstract IEnumerable<(string Name, IReadOnlyList<string> Outcomes)> NameRows();

    /// <summary>Marks the rows that are not plain probabilities.</summary>
    protected virtual void Qualify(List<NumberRow> rows)
    {
    }

    protected IEnumerable<(string, IReadOnlyList<string>)> EmissionRows(string prefix, string emitted, int order)
    {
        IReadOnlyList<string> outcomes = [.. emitted.Select(letter => letter.ToString())];
        return Enumerable.Range(0, WordCount(order))
            .Select(context => (order == 0 ? prefix : $"{prefix}.{Word(context, order)}", outcomes));
    }

    private List<NumberRow> ListRows()
    {
        var rows = new List<NumberRow>();
        var offset = 0;
        foreach (var (row, outcomes) in NameRows())
        {
            rows.Add(new NumberRow(row, outcomes, offset));
            offset += outcomes.Count;
        }

        Qualify(rows);
        return rows;
    }
}

internal sealed class ChainShape(string name, LetterSet letters, int order) : MarkovShape(name, letters)
{
    public int Order => order;

    public override string Format => "biogen-markov-chain";

    protected override IEnumerable<(string, IReadOnlyList<string>)> NameRows() =>
        EmissionRows("emits", Letters.Letters, order);
}
