namespace BioGen;

/// <summary>
/// Declares that the class's <c>static double Cost(int length)</c> gives the cost of a gap, of any shape but not
/// negative. Alignment is exact and takes O(nm(n + m)) time and O(nm) memory.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class GeneralGapAttribute : Attribute;
