using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BioGen.Generator.Declarations;

/// <summary>
/// Works out what a <c>Cost(int length)</c> method returns without running any of the user's code. It follows
/// arithmetic, conditionals, locals, <c>Math</c> and the project's own methods of the same make, but no loop or field.
/// </summary>
internal sealed class CostEvaluator
{
    /// <summary>Bounds the work for each length, however the methods call one another.</summary>
    private const int MaxOperations = 500;

    private readonly Compilation _compilation;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<ISymbol, int> _slots = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _entered = new(SymbolEqualityComparer.Default);
    private int _operations;

    private CostEvaluator(Compilation compilation, CancellationToken cancellation) =>
        (_compilation, _cancellation) = (compilation, cancellation);

    /// <summary>A value, from the values of the variables. Every number and truth value is held as a double.</summary>
    private delegate double Value(double[] variables);

    /// <summary>A statement: the value that it returns, or null if it goes on to the next.</summary>
    private delegate double? Step(double[] variables);

    /// <summary>
    /// Null if the method is beyond this evaluator. The function gives null for a length at which the method would
    /// throw or overflow.
    /// </summary>
    public static Func<int, double?>? Read(
        IMethodSymbol method, Compilation compilation, CancellationToken cancellation = default)
    {
        var evaluator = new CostEvaluator(compilation, cancellation);
        Value cost;
        try
        {
            cost = evaluator.Call(method, [variables => variables[0]]);
        }
        catch (NotSupportedException)
        {
            return null;
        }

        return length =>
        {
            var variables = new double[evaluator._slots.Count + 1];
            variables[0] = length;
            try
            {
                return cost(variables);
            }
            catch (Exception failure) when (failure is ArithmeticException or ArgumentException)
            {
                return null;
            }
        };
    }

    private static Value Constant(object? constant)
    {
        var value = constant is bool or int or long or short or byte or sbyte or ushort or uint or float or double
            ? Convert.ToDouble(constant, CultureInfo.InvariantCulture)
            : throw new NotSupportedException();
        return _ => value;
    }

    private static Value Apply(Func<double, double> function, Value x) => variables => function(x(variables));

    private static Value Apply(Func<double, double, double> function, Value x, Value y) =>
        variables => function(x(variables), y(variables));

    private static Value Choose(Value condition, Value whenTrue, Value whenFalse) =>
        variables => condition(variables) != 0 ? whenTrue(variables) : whenFalse(variables);

    private static Value Narrow(Value value, ITypeSymbol? type) => Apply(Arithmetic.Conversion(type), value);

    private static Step Sequence(IEnumerable<Step> steps) =>
        steps.DefaultIfEmpty(_ => null).Aggregate((first, next) => variables => first(variables) ?? next(variables));

    private static Step Store(int slot, Value value) => variables =>
    {
        variables[slot] = value(variables);
        return null;
    };

    private int Slot(ISymbol variable) =>
        _slots.TryGetValue(variable, out var slot) ? slot : _slots[variable] = _slots.Count + 1;

    private Value Call(IMethodSymbol method, Value[] arguments)
    {
        var syntax =
            (method.PartialImplementationPart ?? method).DeclaringSyntaxReferences
                .FirstOrDefault()?.GetSyntax(_cancellation);
        if (syntax is null || syntax.ContainsDiagnostics || !method.IsStatic
            || method.Parameters.Length != arguments.Length
            || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None)
            || !_compilation.ContainsSyntaxTree(syntax.SyntaxTree) || !_entered.Add(method))
        {
            throw new NotSupportedException();
        }

        var operation = _compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(
            syntax, _cancellation) as IMethodBodyOperation;
        var body = Statement(operation?.BlockBody ?? operation?.ExpressionBody);
        var slots = (method.PartialImplementationPart ?? method).Parameters.Select(Slot).ToArray();
        _entered.Remove(method);
        return variables =>
        {
            // An argument may itself call this method, so all are worked out before any is stored.
            var values = Array.ConvertAll(arguments, argument => argument(variables));
            for (var index = 0; index < slots.Length; index++)
                variables[slots[index]] = values[index];
            return body(variables) ?? throw new ArithmeticException();
        };
    }

    private Step Statement(IOperation? operation) => Count(operation) switch
    {
        IBlockOperation or IVariableDeclarationGroupOperation or IVariableDeclarationOperation =>
            Sequence([.. operation!.ChildOperations.Select(Statement)]),
        IVariableDeclaratorOperation { Symbol.IsRef: false } local =>
            Store(Slot(local.Symbol), Expression(local.Initializer?.Value)),
        IExpressionStatementOperation { Operation: ISimpleAssignmentOperation { Target: ILocalReferenceOperation local } assignment } =>
            Store(Slot(local.Local), Expression(assignment.Value)),
        IReturnOperation returned when Expression(returned.ReturnedValue) is var value => variables => value(variables),
        IConditionalOperation choice => If(Expression(choice.Condition), Statement(choice.WhenTrue), choice.WhenFalse),
        IThrowOperation => _ => throw new ArithmeticException(),
        _ => throw new NotSupportedException(),
    };

    private Step If(Value condition, Step whenTrue, IOperation? otherwise)
    {
        var whenFalse = otherwise is null ? Sequence([]) : Statement(otherwise);
        return variables => condition(variables) != 0 ? whenTrue(variables) : whenFalse(variables);
    }

    private Value Expression(IOperation? operation) => Count(operation) switch
    {
        { ConstantValue: { HasValue: true } constant } => Constant(constant.Value),
        IParameterReferenceOperation parameter when Slot(parameter.Parameter) is var slot => variables =>
            variables[slot],
        ILocalReferenceOperation local when Slot(local.Local) is var slot => variables => variables[slot],
        IConversionOperation { OperatorMethod: null } conversion =>
            Narrow(Expression(conversion.Operand), conversion.Type),
        IUnaryOperation { OperatorMethod: null } unary =>
            Narrow(Apply(Arithmetic.Unary(unary.OperatorKind), Expression(unary.Operand)), unary.Type),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both =>
            Choose(Expression(both.LeftOperand), Expression(both.RightOperand), Constant(false)),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr } either =>
            Choose(Expression(either.LeftOperand), Constant(true), Expression(either.RightOperand)),
        IBinaryOperation { OperatorMethod: null } binary => Narrow(
            Apply(
                Arithmetic.Binary(binary.OperatorKind),
                Expression(binary.LeftOperand),
                Expression(binary.RightOperand)), binary.Type),
        IConditionalOperation choice =>
            Choose(Expression(choice.Condition), Expression(choice.WhenTrue), Expression(choice.WhenFalse)),
        IIsPatternOperation test => Matches(Expression(test.Value), test.Pattern),
        ISwitchExpressionOperation choice => Switch(choice),
        IInvocationOperation call => Invoke(call),
        IThrowOperation => _ => throw new ArithmeticException(),
        _ => throw new NotSupportedException(),
    };

    private Value Switch(ISwitchExpressionOperation choice) => choice.Arms.Reverse().Aggregate(
        (Value)(_ => throw new ArithmeticException()),
        (otherwise, arm) => Choose(
            Choose(
                Matches(Expression(choice.Value), arm.Pattern),
                arm.Guard is null ? Constant(true) : Expression(arm.Guard),
                Constant(false)),
            Expression(arm.Value),
            otherwise));

    private Value Matches(Value value, IPatternOperation pattern) => Count(pattern) switch
    {
        IDiscardPatternOperation => Constant(true),
        IConstantPatternOperation constant =>
            Apply(Arithmetic.Binary(BinaryOperatorKind.Equals), value, Expression(constant.Value)),
        IRelationalPatternOperation relation =>
            Apply(Arithmetic.Binary(relation.OperatorKind), value, Expression(relation.Value)),
        INegatedPatternOperation negated => Choose(Matches(value, negated.Pattern), Constant(false), Constant(true)),
        IBinaryPatternOperation both =>
            Apply(
                Arithmetic.Binary(both.OperatorKind),
                Matches(value, both.LeftPattern),
                Matches(value, both.RightPattern)),
        _ => throw new NotSupportedException(),
    };

    private Value Invoke(IInvocationOperation call)
    {
        var arguments = call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(
            argument => Expression(argument.Value)).ToArray();
        if (!Arithmetic.IsMath(call.TargetMethod))
            return Call(call.TargetMethod, arguments);

        var name = call.TargetMethod.Name;
        var value = arguments switch
        {
            [var x] => Apply(Arithmetic.OfOne(name), x),
            [var x, var y] when call.TargetMethod.Parameters[1].Type.TypeKind != TypeKind.Enum =>
                Apply(Arithmetic.OfTwo(name), x, y),
            [var x, var low, var high] when name == "Clamp" => Apply(Math.Min, Apply(Math.Max, x, low), high),
            _ => throw new NotSupportedException(),
        };
        return Narrow(value, call.Type);
    }

    private IOperation? Count(IOperation? operation) =>
        ++_operations <= MaxOperations ? operation : throw new NotSupportedException();
}
