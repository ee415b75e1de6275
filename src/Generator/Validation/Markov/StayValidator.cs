using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Markov;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation.Markov;

/// <summary>Checks <c>[EmitsLike]</c> and <c>[Lasts]</c>, and gives each state its shape.</summary>
internal sealed class StayValidator(HmmDeclaration model, List<Emission> emissions, Findings findings)
{
    private const int MaxVisits = 100_000;

    /// <summary>Equal for all lengths that a state allows. Its method weighs them when the model is made.</summary>
    public static IEnumerable<double> EvenLengths(StateDeclaration state)
    {
        var (atLeast, atMost) = (state.Lasts?.AtLeast?.Value ?? 1, state.Lasts?.AtMost?.Value ?? 0);
        return Enumerable.Range(1, atMost).Select(length => length < atLeast ? 0 : 1.0 / (atMost - atLeast + 1));
    }

    /// <summary>Null after reporting the first error.</summary>
    public StateShape[]? Validate(List<Transition> transitions)
    {
        var shapes = new StateShape[model.States.Count];
        for (var index = 0; index < shapes.Length; index++)
        {
            if (FindOwner(index) is not { } owner)
                return null;

            var (state, emits) = (model.States[index], emissions[owner]);
            var atMost = state.Lasts?.AtMost?.Value ?? 0;
            shapes[index] = new(state.Name, state.Label?.Value ?? state.Name, emits.Letters, emits.Order, emits.Reads)
            {
                Distributions = emits.Distributions,
                Like = owner == index ? -1 : owner,
                WordLength = emits.WordLength,
                AtLeast = atMost > 0 ? 1 : state.Lasts?.AtLeast?.Value ?? 1,
                AtMost = atMost,
            };
            if (state.Lasts is { } lasts && !IsFit(lasts, shapes[index]))
                return null;
        }

        var leaving = transitions.ToLookup(transition => transition.Edge.From);
        var tabled = Enumerable.Range(0, shapes.Length).Where(state => shapes[state].AtMost > 0);
        return tabled.All(state => HasNoLoop(state, shapes, leaving)) ? shapes : null;
    }

    private int? FindOwner(int state)
    {
        List<int> trail = [state];
        while (emissions[state].Like is { } like)
        {
            var error = like.Value is not { } value || value < 0 || value >= emissions.Count
                ? $"This is no state of {model.Type.Name}; name a member of its enum"
                : emissions[state = (int)value] is { Like: null, Letters: "", Distributions.Count: 0 }
                    ? $"{model.States[state].Name} is silent; name a state that emits"
                : trail.Contains(state)
                    ? $"{string.Join(" → ", trail.Skip(trail.IndexOf(state)).Append(state).Select(each => model.States[each].Name))} is a cycle of EmitsLike; give one of them emissions of its own"
                : null;
            if (error is not null && !Report(MarkovRules.BadLikeness, like.Place, error))
                return null;
            trail.Add(state);
        }

        return state;
    }

    private bool IsFit(LastsDeclaration lasts, StateShape state)
    {
        (Place Place, string Message)? error = lasts switch
        {
            _ when state.IsSilent => (lasts.Place, $"{state.Name} is silent, so it takes no time; remove [Lasts]"),
            _ when emissions.Any(emission => emission.Reads != Reads.Query) =>
                (lasts.Place, $"A state of a pair HMM cannot have [Lasts]; write the copies of {state.Name} out"),
            { AtLeast: { Value: < 1 or > MaxVisits } wrong } => (wrong.Place,
                $"AtLeast is 1 to {MaxVisits}, not {wrong.Value}"),
            { AtMost: { Value: < 1 or > MaxVisits } wrong } => (wrong.Place,
                $"AtMost is 1 to {MaxVisits}, not {wrong.Value}"),
            { AtLeast: { } least, AtMost: { } most } when least.Value > most.Value =>
                (least.Place, $"{state.Name} cannot last at least {least.Value} and at most {most.Value}"),
            { By: { } by, AtMost: null } => (by.Place, $"Say how long a stay in {state.Name} can be; add AtMost"),
            { By: { } by, HasMethod: false } =>
                (by.Place, $"{model.Type.Name} has no method 'static double {by.Value}(int length)'; add it"),
            { By: { } by } when FindWeightError(lasts, state) is { } message => (by.Place, message),
            _ => null,
        };
        return error is not var (place, text) || Report(MarkovRules.BadStay, place, text);
    }

    /// <summary>A weight that is not known counts as 1.</summary>
    private static string? FindWeightError(LastsDeclaration lasts, StateShape state) => LengthWeights.FindError(
        state.Name,
        [.. Enumerable.Range(0, state.AtMost).Select(index =>
            index + 1 < lasts.AtLeast?.Value ? 0 : index < lasts.Weights.Count ? lasts.Weights[index] : 1)]);

    /// <summary>A way back through silent states would hide where one stay ends, just as a loop would.</summary>
    private bool HasNoLoop(int state, StateShape[] shapes, ILookup<int, Transition> leaving)
    {
        var seen = new HashSet<int>();
        for (var waiting = new Queue<Transition>(leaving[state]); waiting.Count > 0;)
        {
            var (edge, _, place) = waiting.Dequeue();
            if (edge.To == state)
            {
                var way = edge.From == state ? "" : $" through {shapes[edge.From].Name}";
                return Report(
                    MarkovRules.LoopInStay,
                    place,
                    $"{shapes[state].Name} leads to itself{way}, but [Lasts] gives its whole stay; remove this transition, or use Lasts(AtLeast = …) alone");
            }

            if (edge.To != Edge.Border && shapes[edge.To].IsSilent && seen.Add(edge.To))
                leaving[edge.To].ToList().ForEach(waiting.Enqueue);
        }

        return true;
    }

    private bool Report(DiagnosticDescriptor rule, Place place, string message)
    {
        findings.Report(rule, place, message);
        return false;
    }
}
