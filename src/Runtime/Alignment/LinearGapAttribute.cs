namespace BioGen;

/// <summary>Declares that a gap of k letters costs <c>cost · k</c>.</summary>
/// <param name="cost">The cost of each letter; not negative.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class LinearGapAttribute(double cost) : Attribute
{
    /// <summary>The cost of each letter.</summary>
    public double Cost { get; } = cost;
}
