using BioGen.Generator.Declarations;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>Something wrong with a declaration.</summary>
/// <param name="Rule">The rule that it breaks.</param>
/// <param name="Place">The narrowest part at fault.</param>
/// <param name="Message">Names the thing, the cause and the fix, without a closing full stop.</param>
/// <param name="Fixes">Edits that would each put it right, for the code fixes to offer.</param>
internal sealed record Problem(DiagnosticDescriptor Rule, Place Place, string Message, IReadOnlyList<Fix> Fixes);

/// <summary>One way to put a problem right.</summary>
internal sealed record Fix(string Title, IReadOnlyList<Replacement> Replacements)
{
    /// <summary>What "fix all" goes by: the title, without anything that is particular to one problem.</summary>
    public string Kind { get; init; } = Title;

    /// <summary>A member to add to the class, on one line.</summary>
    public string? NewMember { get; init; }

    /// <summary>Whether the class and the types around it become partial.</summary>
    public bool AddsPartial { get; init; }
}

/// <summary>
/// New text for a place: for a stretch of a string or file, that stretch; for an element or a parameter, its
/// expression; for a property, all of it with its name; for an attribute, all of it without the brackets; for a
/// state, an attribute to add. Empty text removes it.
/// </summary>
internal sealed record Replacement(Place Place, string Text);
