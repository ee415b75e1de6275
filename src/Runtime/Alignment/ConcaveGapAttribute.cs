namespace BioGen;

/// <summary>
/// Declares that the class's <c>static double Cost(int length)</c> gives the cost of a gap, which never falls, and
/// rises by ever smaller or equal steps. Alignment is exact and takes O(nm log(n + m)) time at worst.
/// </summary>
/// <example>
/// <code>
/// [ConcaveGap]
/// partial class LogGap
/// {
///     public static double Cost(int length) =&gt; 11 + 4 * Math.Log(length);
/// }
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ConcaveGapAttribute : Attribute;
