using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>BG04xx for chains and hidden Markov models, BG05xx for what only pair HMMs can get wrong.</summary>
internal static class MarkovRules
{
    public static readonly DiagnosticDescriptor NotAProbability = Rule.Error(
        "BG0401", "A probability is outside 0 to 1");
    public static readonly DiagnosticDescriptor BadRowSum = Rule.Error("BG0402", "A row does not sum to 1");
    public static readonly DiagnosticDescriptor NoStart = Rule.Error("BG0403", "No state is a start");
    public static readonly DiagnosticDescriptor UnclearEmission = Rule.Error(
        "BG0404", "A state needs exactly one emission");
    public static readonly DiagnosticDescriptor WrongEmissionCount = Rule.Error(
        "BG0405", "The number of emissions is wrong");
    public static readonly DiagnosticDescriptor RepeatedTransition = Rule.Error("BG0406", "A transition is repeated");
    public static readonly DiagnosticDescriptor SilentCycle = Rule.Error("BG0407", "Silent states form a cycle");
    public static readonly DiagnosticDescriptor BadStates = Rule.Error(
        "BG0408", "The enum of states is missing or unfit");
    public static readonly DiagnosticDescriptor UnknownTarget = Rule.Error("BG0409", "A transition leads to no state");
    public static readonly DiagnosticDescriptor UnfitFile = Rule.Error("BG0410", "Saved numbers do not fit the model");
    public static readonly DiagnosticDescriptor BadLabel = Rule.Error("BG0411", "A state's label is not valid");
    public static readonly DiagnosticDescriptor UnreachableState = Rule.Warning("BG0412", "A state cannot be reached");
    public static readonly DiagnosticDescriptor EndlessState = Rule.Warning("BG0413", "A state cannot reach the end");
    public static readonly DiagnosticDescriptor UnusedLetter = Rule.Warning("BG0414", "No state emits a letter");
    public static readonly DiagnosticDescriptor BadColumn = Rule.Error(
        "BG0415", "A column has no distribution, or does not exist");
    public static readonly DiagnosticDescriptor BadParameter = Rule.Error(
        "BG0416", "A distribution's parameter is out of range");
    public static readonly DiagnosticDescriptor BadMixture = Rule.Error("BG0417", "A mixture's weights miss 1");
    public static readonly DiagnosticDescriptor BadStay = Rule.Error("BG0418", "A length of stay is not valid");
    public static readonly DiagnosticDescriptor LoopInStay = Rule.Error(
        "BG0419", "A state with a table of lengths leads to itself");
    public static readonly DiagnosticDescriptor BadLikeness = Rule.Error(
        "BG0420", "EmitsLike leads to no emissions");
    public static readonly DiagnosticDescriptor BadWords = Rule.Error("BG0421", "A pattern of words is not valid");

    public static readonly DiagnosticDescriptor ForeignEmission = Rule.Error(
        "BG0501", "The emission is for another kind of model");
    public static readonly DiagnosticDescriptor UnreadSequence = Rule.Error(
        "BG0502", "No state emits into one of the sequences");
}
