using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BioGen.Generator.Declarations;

/// <summary>
/// C#'s operators and <c>Math</c> on doubles. Narrowing each result to its type gives integer division and the like.
/// What is not listed throws <see cref="NotSupportedException"/>.
/// </summary>
internal static class Arithmetic
{
    private const double LargestExactInteger = 1L << 53;

    public static Func<double, double> Conversion(ITypeSymbol? type) => type?.SpecialType switch
    {
        SpecialType.System_Double or SpecialType.System_Boolean => x => x,
        SpecialType.System_Single => x => (float)x,
        SpecialType.System_Int32 => x => checked((int)x),
        SpecialType.System_Int64 => x =>
            Math.Abs(x) < LargestExactInteger ? Math.Truncate(x) : throw new OverflowException(),
        _ => throw new NotSupportedException(),
    };

    public static Func<double, double> Unary(UnaryOperatorKind kind) => kind switch
    {
        UnaryOperatorKind.Plus => x => x,
        UnaryOperatorKind.Minus => x => -x,
        UnaryOperatorKind.Not => x => 1 - x,
        _ => throw new NotSupportedException(),
    };

    public static Func<double, double, double> Binary(BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.Add => (x, y) => x + y,
        BinaryOperatorKind.Subtract => (x, y) => x - y,
        BinaryOperatorKind.Multiply => (x, y) => x * y,
        BinaryOperatorKind.Divide => (x, y) => x / y,
        BinaryOperatorKind.Remainder => (x, y) => x % y,
        BinaryOperatorKind.And => (x, y) => (long)x & (long)y,
        BinaryOperatorKind.Or => (x, y) => (long)x | (long)y,
        BinaryOperatorKind.Equals => (x, y) => x == y ? 1 : 0,
        BinaryOperatorKind.NotEquals => (x, y) => x != y ? 1 : 0,
        BinaryOperatorKind.LessThan => (x, y) => x < y ? 1 : 0,
        BinaryOperatorKind.LessThanOrEqual => (x, y) => x <= y ? 1 : 0,
        BinaryOperatorKind.GreaterThan => (x, y) => x > y ? 1 : 0,
        BinaryOperatorKind.GreaterThanOrEqual => (x, y) => x >= y ? 1 : 0,
        _ => throw new NotSupportedException(),
    };

    /// <summary>Whether it is one of the framework's functions, as opposed to a user's of the same name.</summary>
    public static bool IsMath(
        IMethodSymbol method) => method is { IsStatic: true, DeclaringSyntaxReferences.IsEmpty: true }
        && method.ContainingType.ToDisplayString() is "System.Math" or "System.MathF" or "double";

    public static Func<double, double> OfOne(string name) => name switch
    {
        "Log" => Math.Log,
        "Log2" => Log2,
        "Log10" => Math.Log10,
        "Exp" => Math.Exp,
        "Sqrt" => Math.Sqrt,
        "Cbrt" => x => (x < 0 ? -1 : 1) * Math.Pow(Math.Abs(x), 1.0 / 3),
        "Abs" => Math.Abs,
        "Sign" => x => Math.Sign(x),
        "Floor" => Math.Floor,
        "Ceiling" => Math.Ceiling,
        "Round" => Math.Round,
        "Truncate" => Math.Truncate,
        "Sin" => Math.Sin,
        "Cos" => Math.Cos,
        "Atan" => Math.Atan,
        "Tanh" => Math.Tanh,
        _ => throw new NotSupportedException(),
    };

    public static Func<double, double, double> OfTwo(string name) => name switch
    {
        "Min" => Math.Min,
        "Max" => Math.Max,
        "Pow" => Math.Pow,
        "Log" => Math.Log,
        "Round" => (x, digits) => Math.Round(x, (int)digits),
        _ => throw new NotSupportedException(),
    };

    /// <summary>Exact at powers of two, where <c>Floor</c> and <c>Ceiling</c> would magnify a last digit.</summary>
    private static double Log2(double x)
    {
        var log = Math.Log(x, 2);
        return Math.Pow(2, Math.Round(log)) == x ? Math.Round(log) : log;
    }
}
