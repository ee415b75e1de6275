using BioGen.Checks;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Profiles;

/// <summary>
/// Writes the recurrences of a Plan 7 profile HMM (Eddy 2011), for letter i and node k. For Viterbi, + is the maximum.
/// <code>
/// M(i, k) = odds(k, x[i]) · (B(i−1) Entry(k) + M(i−1, k−1) MM + I(i−1, k−1) IM + D(i−1, k−1) DM)
/// I(i, k) = M(i−1, k) MI + I(i−1, k) II
/// D(i, k) = M(i, k−1) MD + D(i, k−1) DD
/// E(i) = Σₖ M(i, k) Exit(k)
/// N(i) = N(i−1) Loop      C(i) = C(i−1) Loop + E(i) Leave      B(i) = (N(i) + C(i) Again) Move
/// </code>
/// State J has the recurrence of C, so C · Again stands for it. A declared length makes every bound a constant.
/// </summary>
internal static class ProfileKernelEmitter
{
    private const string Row = $"{Kernels}.ProfileRow";

    private static readonly string[] Slots = Enum.GetNames(typeof(TransitionSlot));

    /// <summary>The special states N, C, B and E, by their names in a row, and the carried deletions.</summary>
    private static readonly string[] Header = ["Before", "After", "Begin", "End", "Carry"];

    public static string Emit(int length) => $$"""
        // The runtime has its own filters.
        public override TLanes Ungapped<TLanes>(
        {{Codes}} codes, global::System.ReadOnlySpan<TLanes> scores, global::System.Span<TLanes> row) => default;

        {{Code.Optimised}}
        public override void Fill<T, TLanes, TVector>(in {{Kernels}}.ProfilePass<T> pass)
        {
        unchecked
        {
        const int {{string.Join(", ", Slots.Select((slot, index) => $"{slot} = {index}"))}}, Slots = {{Slots.Length}};
        const int M = {{Row}}.Header;
        nint lanes = TLanes.Count;
        nint nodes = {{(length > 0 ? $"{Vectors(length)} * lanes" : "pass.Nodes")}};
        nint inserts = M + nodes, deletes = inserts + nodes;
        var moves = pass.Moves;
        TVector zero = TLanes.Repeat(pass.Zero), loop = TLanes.Repeat(pass.Loop);
        for (var position = 0; position < pass.Codes.Length; position++)
        {
        var old = pass.Row(position);
        var row = pass.Row(position + 1);
        var odds = pass.Odds(position);
        var begin = {{Read("Begin")}};
        var carry = {{Read("Carry")}};

        // The first node of each lane follows the last node of the lane below.
        nint k = nodes - lanes, t = k * Slots;
        {{OldStates("var ")}}
        var into = TLanes.Rotate({{Onward}}, 1);
        TVector delete = zero, end = zero;
        for (k = 0, t = 0; k < nodes; k += lanes, t += Slots * lanes)
        {
        {{Cell}}
        }

        {{Deletions}}

        {{SpecialStates}}
        {{Code.Lines(Header.Select(Write))}}
        pass.Finish(position, old, row);
        }
        }
        }
        """;

    private static string Vectors(int length) => $"({length} + TLanes.Count - 1) / TLanes.Count";

    private static string Cell => $"""
        var match = TLanes.Times(TLanes.PlusTimes(into, begin, {Move("Entry")}), TLanes.Load(odds, k));
        {OldStates("")}
        into = {Onward};
        TLanes.Store(match, row, M + k);
        TLanes.Store(TLanes.PlusTimes(TLanes.Times(m, {Move("MI")}), i, {Move("II")}), row, inserts + k);
        TLanes.Store(delete, row, deletes + k);
        delete = TLanes.PlusTimes(TLanes.Times(match, {Move("MD")}), delete, {Move("DD")});
        end = TLanes.PlusTimes(end, match, {Move("Exit")});
        """;

    private static string Onward => $"""
        TLanes.PlusTimes(TLanes.PlusTimes(TLanes.Times(m, {Move("MM")}), i, {Move("IM")}),
        d, {Move("DM")})
        """;

    private static string Deletions => $"""
        // Deletions that cross lanes are gathered by doubling, and added to their states when the next row reads them.
        carry = TLanes.Rotate(delete, 1);
        {Doubling((step, reach) =>
            $"carry = TLanes.PlusTimes(carry, TLanes.Rotate(carry, {reach}), TLanes.Load(moves, t + {step} * lanes));")}
        """;

    private static string SpecialStates => $"""
        {Doubling((_, reach) => $"end = TLanes.Plus(end, TLanes.Rotate(end, {reach}));")}
        var before = TLanes.Times({Read("Before")}, loop);
        var after = TLanes.Times({Read("After")}, loop);
        after = TLanes.PlusTimes(after, end, TLanes.Repeat(pass.Leave));
        begin = TLanes.Times(TLanes.PlusTimes(before, after, TLanes.Repeat(pass.Again)), TLanes.Repeat(pass.Move));
        """;

    private static string OldStates(string declaration) => $"""
        {declaration}m = TLanes.Load(old, M + k);
        {declaration}i = TLanes.Load(old, inserts + k);
        {declaration}d = TLanes.PlusTimes(TLanes.Load(old, deletes + k), carry, {Move("Run")});
        """;

    private static string Doubling(Func<int, int, string> line) =>
        Code.Lines(4, step => $"if (TLanes.Count > {1 << step})\n{line(step, 1 << step)}");

    private static string Move(string slot) => $"TLanes.Load(moves, t + {slot} * lanes)";

    private static string Read(string name) => $"TLanes.Load(old, {Row}.{name})";

    private static string Write(string name) => $"TLanes.Store({name.ToLowerInvariant()}, row, {Row}.{name});";
}
