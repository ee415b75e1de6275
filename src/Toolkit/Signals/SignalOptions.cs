namespace BioGen.Toolkit.Signals;

/// <summary>What to make of the bases between a track's lines.</summary>
internal enum GapFilling
{
    /// <summary>The positions on either side are neighbours.</summary>
    Skip,

    Missing,

    /// <summary>As in coverage tracks that leave their zeros out.</summary>
    Zero,
}

/// <summary>How to read a file of numbers.</summary>
/// <param name="Count">How many columns are wanted.</param>
internal sealed record SignalOptions(int Count)
{
    /// <summary>Those of a table, by name or by number from 1. Unless given, all that are no coordinates.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The bases in a position; 0 for a position a line; null to tell from the lines.</summary>
    public int? Bin { get; init; }

    /// <summary>Null skips gaps, with a note.</summary>
    public GapFilling? Gaps { get; init; }

    public bool Rounds { get; init; }

    /// <summary>Is told each guess.</summary>
    public Action<string> Note { get; init; } = _ => { };
}
