using System.Runtime.CompilerServices;

namespace BioGen.Automata;

/// <summary>
/// How scores are held in lanes. Integer lanes have no −∞: a state that no path reaches sits on the floor, and may
/// rise from there as if a path had started in it. Real paths therefore start as high as they can without overflow,
/// and a result counts only if it lies above all that a false path can reach.
/// </summary>
/// <param name="Floor">The lowest weight and the lowest operand.</param>
/// <param name="Start">The weight of a path without steps.</param>
/// <param name="FalseCeiling">The highest weight of a false path.</param>
/// <param name="PerUnit">The weight of one unit of score.</param>
internal readonly record struct LaneRange(double Floor, double Start, double FalseCeiling, double PerUnit = 1)
{
    /// <summary>Lanes of 16 bits saturate.</summary>
    public const double Limit16 = 1 << 15;

    /// <summary>Lanes of 32 bits wrap round, so there must be room for a weight and four operands.</summary>
    public const double Limit32 = 1 << 28;

    public static LaneRange OfDoubles(double perUnit) =>
        new(double.NegativeInfinity, 0, double.NegativeInfinity, perUnit);

    /// <summary>Null if the lanes are unlikely to give a result that counts.</summary>
    /// <param name="limit">Weights lie from minus this to just below it.</param>
    /// <param name="bound">What paths can gain.</param>
    /// <param name="gain">That bound over the whole table, with its padding.</param>
    /// <param name="isLocal">Whether the result is at least <see cref="Start"/>.</param>
    public static LaneRange? OfIntegers(double limit, in GainBound bound, double gain, bool isLocal)
    {
        var (floor, top) = (-limit, limit - 1);

        // An operand that is clamped to the floor lets a path through that should have ended there.
        var falseCeiling = Math.Max(floor + gain, bound.LowestOperand < floor ? top + floor : floor);
        var start = top - gain;
        var isPromising = isLocal ? start > falseCeiling : gain < 1.4 * limit;
        return isPromising && bound.Rest < limit / 2 ? new LaneRange(floor, start, falseCeiling) : null;
    }

    /// <summary>A forbidden step stays forbidden whatever the sign of <see cref="PerUnit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(double units) => units > Floor ? units * PerUnit : Floor;
}
