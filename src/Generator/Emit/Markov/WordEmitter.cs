using BioGen.Generator.Planning.Markov;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Markov;

/// <summary>
/// Writes the recurrences that keep the live states in registers: v holds the slots, and m the step's matrix.
/// </summary>
internal sealed class WordEmitter(WordPlan plan)
{
    private const string Inputs = $"{Codes} codes, {Numbers} table";

    private readonly int _slots = plan.Slots;

    public string Emit() => $$"""
        public override {{Kernels}}.WordKernel Words { get; } = new InRegisters();

        // v holds the states that can emit the letter; m[to * {{_slots}} + from] is transition times emission over a step.
        private sealed class InRegisters() : {{Kernels}}.WordKernel({{_slots}}, {{plan.Context}}, {{plan.Word.Length}})
        {
        {{(plan.SlotsAreStates ? "" : $"private static {Codes} StateInSlot => [{string.Join(", ", plan.Live.SelectMany(Padded))}];")}}

        {{Method($"void Forward(bool byWord, {Inputs}, {Column} column)", Load("column"), Pairs(isBackward: false), ByWordOrLetter(step => Loop(step, Advance(step))), Store("column"))}}

        {{Method($"void Backward(bool byWord, {Inputs}, {Column} column)", Load("column"), Pairs(isBackward: true), ByWordOrLetter(step => Loop(step, Retreat(step), isBackward: true)), Store("column"))}}

        {{Method($"void Viterbi(bool byWord, {Inputs}, {Column} columns)", Load("columns"), ByWordOrLetter(step => Loop(step, Viterbi(step))))}}

        {{Method(
            $"int Trace(bool byWord, {Inputs}, global::System.ReadOnlySpan<uint> routes, {Numbers} columns, int slot, global::System.Span<uint> taken)",
            ByWordOrLetter(Trace),
            "return slot;")}}

        {{Method($"void Retreat({Inputs}, {Column} columns)", Code.Lines(_slots, slot => $"var v{slot} = columns[^{_slots - slot}];"), Loop(plan.Letter, KeptRetreat(), isBackward: true))}}

        {{Method($"void Posterior({Inputs}, {Column} column, {Numbers} columns, {Column} posterior)", Load("column"), Loop(plan.Letter, Posterior()), Store("column"))}}

        {{Method($"void Count({Inputs}, {Column} column, {Numbers} columns, {Column} counts)", Load("column"), Loop(plan.Letter, Count()), Store("column"))}}
        }
        """;

    private static string Method(string signature, params string[] parts) => $$"""
        {{Code.Optimised}}
        public override {{signature}}
        {
        unchecked
        {
        {{string.Join("\n\n", parts)}}
        }
        }
        """;

    /// <summary>A slot that a letter leaves empty holds 0, which may as well go to a state that is not live.</summary>
    private IEnumerable<int> Padded(int[] live) =>
        live.Concat(Enumerable.Range(0, plan.States).Except(live)).Take(_slots);

    private string Load(string span) => Code.Lines(_slots, slot => $"var v{slot} = {span}[{slot}];");

    private string Store(string span) => Code.Lines(_slots, slot => $"{span}[{slot}] = v{slot};");

    private string ByWordOrLetter(Func<StepPlan, string> loop) =>
        plan.Word.Length == 1
            ? loop(plan.Letter)
            : $"if (byWord)\n{{\n{loop(plan.Word)}\n}}\nelse\n{{\n{loop(plan.Letter)}\n}}";

    private string Loop(StepPlan step, string body, bool isBackward = false) => Steps(step, isBackward, $"""
        var m = table.Slice(word * {_slots * _slots}, {_slots * _slots});
        {body}
        """);

    private string Steps(StepPlan step, bool isBackward, string body)
    {
        string StepsBeyond(int lead) => lead == 0 ? $"codes.Length{(step.Length == 1 ? "" : $" / {step.Length}")}"
            : step.Length == 1 ? $"codes.Length - {lead}"
            : $"(codes.Length - {lead}) / {step.Length}";
        var steps = StepsBeyond(plan.Context);
        var last = step.Length == 1 ? StepsBeyond(plan.Context + 1) : $"{steps} - 1";
        return $$"""
            for ({{(isBackward ? $"var t = {last}; t >= 0; t--" : $"int t = 0, steps = {steps}; t < steps; t++")}})
            {
            var x = codes.Slice({{(step.Length == 1 ? "t" : $"t * {step.Length}")}}, {{plan.Context + step.Length}});
            var word = {{Word(plan.Context + step.Length)}};
            {{body}}
            }
            """;
    }

    private string Pairs(bool isBackward)
    {
        if (!plan.PairsWords)
            return "";

        var (length, size) = (plan.Word.Length, _slots * _slots);
        var both = plan.Context + (2 * length);
        var rest = isBackward ? $"codes.Slice(0, codes.Length - {2 * length})" : $"codes.Slice({2 * length})";
        IEnumerable<int> all = Slots(_ => true);
        string Product(int from, int to) =>
            Merge(all.Select(via => ($"left{Entry(from, via)}", $"right{Entry(via, to)}")), keepsBest: false);
        return $$"""
            // Two words' matrices are multiplied while v is still on its way, which halves the chain that it waits on.
            for (; byWord && codes.Length >= {{both}}; codes = {{rest}})
            {
            var x = codes.Slice({{(isBackward ? $"codes.Length - {both}" : "0")}}, {{both}});
            var left = table.Slice(({{Word(plan.Context + length)}}) * {{size}}, {{size}});
            var right = table.Slice(({{Word(plan.Context + length, first: length)}}) * {{size}}, {{size}});
            {{Code.Lines(all.SelectMany(from => all.Select(to => $"var m{from}{to} = {Product(from, to)};")))}}
            {{Assign(slot => Merge(all.Select(other => ($"v{other}", isBackward ? $"m{slot}{other}" : $"m{other}{slot}")), keepsBest: false))}}
            }
            """;
    }

    private string Word(int length, int first = 0) => plan.Live.Length != 4 || length < 4
        ? WordIndex(plan.Live.Length, length, first)
        : string.Concat(Enumerable.Range(0, length - 4)
            .Select(i => $"x[{first + i}] * {1 << (2 * (length - 1 - i))} + "))
            + $"FourBases(x.Slice({first + length - 4}, 4))";

    private IEnumerable<int> Slots(Func<int, bool> isLinked) => Enumerable.Range(0, _slots).Where(isLinked);

    private string Entry(int from, int to) => $"[{(to * _slots) + from}]";

    private string Assign(Func<int, string> value) => $"""
        {Code.Lines(_slots, slot => $"var next{slot} = {value(slot)};")}
        {Code.Lines(_slots, slot => $"v{slot} = next{slot};")}
        """;

    private string Advance(StepPlan step, bool keepsBest = false) =>
        Assign(to =>
            Merge(Slots(from => step.Links[from, to]).Select(from => ($"v{from}", $"m{Entry(from, to)}")), keepsBest));

    private string Retreat(StepPlan step) =>
        Assign(from =>
            Merge(Slots(to => step.Links[from, to]).Select(to => ($"v{to}", $"m{Entry(from, to)}")), keepsBest: false));

    private string KeptRetreat() => $"""
        {Retreat(plan.Letter)}
        var kept = columns.Slice(t * {_slots}, {_slots});
        {Store("kept")}
        """;

    private string Viterbi(StepPlan step) => $"""
        {Advance(step, keepsBest: true)}
        var kept = columns.Slice(t * {_slots} + {_slots}, {_slots});
        {Store("kept")}
        """;

    private string Trace(StepPlan step) => Steps(step, isBackward: true, $$"""
        var m = table.Slice((word * {{_slots}} + slot) * {{_slots}}, {{_slots}});
        var route = routes.Slice((word * {{_slots}} + slot) * {{_slots}}, {{_slots}});
        var v = columns.Slice(t * {{_slots}}, {{2 * _slots}});
        var least = {{Kernels}}.BestPath.LowestEqual(v[{{_slots}} + slot]);
        var lowest = ulong.MaxValue;
        {{Code.Lines(_slots, from => $"if (v[{from}] + m[{from}] >= least && route[{from}] < lowest)\n(slot, lowest) = ({from}, route[{from}]);")}}
        taken[t] = (uint)lowest;
        """);

    private string Posterior() => $"""
        {Advance(plan.Letter)}
        var backward = columns.Slice(t * {_slots} + {_slots}, {_slots});
        var row = posterior.Slice(t * {plan.States}, {plan.States});
        {(plan.SlotsAreStates ? "" : $"var state = StateInSlot.Slice(x[{plan.Context}] * {_slots}, {_slots});\nrow.Clear();")}
        {Code.Lines(_slots, slot => $"row[{(plan.SlotsAreStates ? $"{slot}" : $"state[{slot}]")}] = double.MinNative(1, v{slot} * backward[{slot}]);")}
        """;

    private string Count() => $"""
        var backward = columns.Slice(t * {_slots} + {_slots}, {_slots});
        var used = counts.Slice(word * {_slots * _slots}, {_slots * _slots});
        {Code.Lines(_slots, to => Code.Lines(Slots(from => plan.Letter.Links[from, to]).Select(from => $"used{Entry(from, to)} += v{from} * m{Entry(from, to)} * backward[{to}];")))}
        {Advance(plan.Letter)}
        """;
}
