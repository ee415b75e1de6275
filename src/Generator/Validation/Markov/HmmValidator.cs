using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Markov;

namespace BioGen.Generator.Validation.Markov;

/// <summary>Checks a <c>[HiddenMarkovModel]</c>, and what a pair HMM has in common with one.</summary>
internal class HmmValidator(HmmDeclaration model, Findings findings)
{
    private const int MaxNumbers = 2_000_000;

    protected HmmDeclaration Model => model;

    protected Findings Findings => findings;

    protected virtual int MaxStates => 4096;

    /// <summary>0 in a model of letters.</summary>
    protected virtual int Columns => 0;

    public Valid<HmmShape>? Validate()
    {
        if (model.Header is not { } header)
            return null;

        var letters = ReadAlphabet(header);
        if (!HasFitEnum() || letters is null || Emissions(letters) is not { } validator)
            return null;

        var emissions = model.States.Select(validator.Validate).OfType<Emission>().ToList();
        var transitions = new TransitionValidator(model, findings).Validate();
        if (!HasFitLabels() || emissions.Count < model.States.Count || transitions is null
            || !IsWithinLimit(emissions, transitions))
            return null;

        if (new StayValidator(model, emissions, findings).Validate(transitions) is not { } states)
            return null;

        var shape = Shape(
            model.Type.Name.TrimStart('@'), letters, states, [.. transitions.Select(transition => transition.Edge)]);
        if (shape is null || !new TopologyValidator(model, shape, transitions, findings).Validate())
            return null;

        var numbers = header.File is null
            ? [
                .. transitions.Select(transition => transition.Probability),
                .. emissions.SelectMany(emission => emission.Numbers),
                .. model.States.SelectMany(StayValidator.EvenLengths),
                .. LastNumbers(),
            ]
            : findings.ReadFile(header.File) is { } text
                ? RowValidator.ReadSaved(text, file => ModelFile.Read(file, shape), findings) : null;
        return numbers is null ? null : new(shape, numbers)
        {
            LengthMethods = [.. model.States.Select(state => header.File is null ? state.Lasts?.By?.Value : null)],
        };
    }

    protected virtual LetterSet? ReadAlphabet(MarkovHeader header) =>
        TableValidator.ReadAlphabet(header.Alphabet, findings);

    protected virtual EmissionValidator? Emissions(LetterSet letters) => new(letters, findings);

    protected virtual double[] LastNumbers() => [];

    protected virtual HmmShape? Shape(string name, LetterSet letters, StateShape[] states, Edge[] edges)
    {
        if (states.Any(state => !state.IsSilent))
            return new HmmShape(name, letters, states, edges) { Columns = Columns };

        findings.Report(
            MarkovRules.BadStates, HmmDeclaration.EnumPlace, $"Every state of {name} is silent; let one emit");
        return null;
    }

    private bool HasFitEnum()
    {
        var name = model.Type.Name;
        var error = model.Enum switch
        {
            StateEnum.Missing => $"{name} has no states; nest 'public enum State : byte {{ … }}' in it",
            StateEnum.NotAnEnum => $"{name}.State must be an enum, with a member for each state",
            StateEnum.LessAccessible => $"{name}.State is less accessible than the methods that use it; make it public",
            _ => model.States.Count == 0 ? $"{name}.State is empty; give it a member for each state" : null,
        };
        if (error is not null)
            return Report(
                MarkovRules.BadStates, model.Enum == StateEnum.Missing ? Place.Class : HmmDeclaration.EnumPlace, error);
        if (model.States.Count > MaxStates)
            return Report(
                DeclarationRules.PastLimit,
                HmmDeclaration.EnumPlace,
                $"{name} has {model.States.Count} states; the limit is {MaxStates}");

        return model.States.Where((state, index) => state.Value != index).FirstOrDefault() is not { } stray
            || Report(
                MarkovRules.BadStates,
                stray.Place,
                $"States are numbered 0, 1, 2, … in their order; remove the value of {stray.Name}");
    }

    private bool HasFitLabels() =>
        model.States.FirstOrDefault(state => state.Label?.Value is { } label
            && (string.IsNullOrWhiteSpace(label) || label.Any(char.IsControl))) is not { } unfit
        || Report(
            MarkovRules.BadLabel,
            unfit.Label!.Place,
            $"The label of {unfit.Name} must be a line of text that is not blank and has no tab");

    private bool IsWithinLimit(List<Emission> emissions, List<Transition> transitions) =>
        transitions.Count + emissions.Sum(emission => (long)emission.Numbers.Length) is var count && count <= MaxNumbers
        || Report(
            DeclarationRules.PastLimit,
            HmmDeclaration.EnumPlace,
            $"{model.Type.Name} has {count} probabilities; the limit is {MaxNumbers}");

    private bool Report(Microsoft.CodeAnalysis.DiagnosticDescriptor rule, Place place, string message)
    {
        findings.Report(rule, place, message);
        return false;
    }
}
