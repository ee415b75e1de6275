using BioGen.Generator.Planning.Alignment;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>
/// Writes the code that builds a query profile (Rognes and Seeberg 2000): vectors of one sequence's scores against
/// each letter.
/// </summary>
internal static class QueryProfileEmitter
{
    public static string Emit(AlignerPlan plan) => $$"""
        {{Method("FillProfile", "Profile", "profile")}}
        {
        {{(plan.Model.Matrix.IsUniform ? Compare(plan) : "profile.LookUp();")}}
        }
        """;

    private static string Compare(AlignerPlan plan) => $$"""
        // A letter is equal or it is not, so there is no table.
        var match = TLanes.Broadcast(profile.Match);
        var mismatch = TLanes.Broadcast(profile.Mismatch);
        var ambiguous = TLanes.Broadcast(profile.Ambiguous);
        for (var vector = 0; vector < profile.Count; vector++)
        {
        var codes = profile.Codes(vector);
        var other = TLanes.Choose(TLanes.Equal(codes, TLanes.Broadcast(profile.Letters)), ambiguous, mismatch);
        {{(plan.IsLocal ? LocalPadding : "profile[profile.Letters, vector] = ambiguous;")}}
        for (var letter = 0; letter < profile.Letters; letter++)
        profile[letter, vector] = TLanes.Choose(TLanes.Equal(codes, TLanes.Broadcast(letter)), match, other);
        }
        """;

    private const string LocalPadding = """
        var isPadding = TLanes.Equal(codes, TLanes.Broadcast(profile.Letters + 1));
        other = TLanes.Choose(isPadding, TLanes.Broadcast(TLanes.Lowest), other);
        profile[profile.Letters, vector] = TLanes.Choose(isPadding, other, ambiguous);
        """;
}
