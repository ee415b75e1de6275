namespace BioGen.Checks;

/// <summary>
/// A pair HMM's shape. The numbers are one for each edge, then each state's emissions (of a pair, with the query's
/// letter as the higher digit), then the background.
/// </summary>
internal sealed class PairShape(
    string name, LetterSet letters, IReadOnlyList<StateShape> states, IReadOnlyList<Edge> edges)
    : HmmShape(name, letters, states, edges)
{
    public override string Format => "biogen-pair-hmm";

    protected override IEnumerable<(string, IReadOnlyList<string>)> NameRows() => TransitionRows()
        .Concat(States.Select(state => ($"{state.Name}.emits", Words(state.Reads == Reads.Pair ? 2 : 1))))
        .Append(("background", Words(1)));

    private IReadOnlyList<string> Words(int length) =>
        [.. Enumerable.Range(0, WordCount(length)).Select(word => Word(word, length))];
}
