namespace ThermoBench.Metrology.Uncertainty;

internal enum Operator { Add, Subtract, Multiply, Divide }

internal enum ElementaryFunction { Exp, Log, Sqrt, Positive }

/// <summary>An exact number, which has no row in the budget.</summary>
internal sealed class Number(double value) : Quantity(value);

internal sealed class Arithmetic(Operator kind, Quantity left, Quantity right)
    : Quantity(Value(kind, left.Estimate, right.Estimate), left, right)
{
    public Operator Kind => kind;

    public override double Partial(int operand) => kind switch
    {
        Operator.Add => 1,
        Operator.Subtract => operand == 0 ? 1 : -1,
        Operator.Multiply => Operands[1 - operand].Estimate,
        _ => (operand == 0 ? 1 : -Estimate) / Operands[1].Estimate,
    };

    private static double Value(Operator kind, double left, double right) => kind switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        _ => left / right,
    };
}

internal sealed class Elementary(ElementaryFunction kind, Quantity argument) : Quantity(Value(kind, argument.Estimate), argument)
{
    public ElementaryFunction Kind => kind;

    public override double Partial(int operand) => kind switch
    {
        ElementaryFunction.Exp => Estimate,
        ElementaryFunction.Log => 1 / Operands[0].Estimate,
        ElementaryFunction.Sqrt => 0.5 / Estimate,
        _ => 1,
    };

    private static double Value(ElementaryFunction kind, double x) => kind switch
    {
        ElementaryFunction.Exp => Math.Exp(x),
        ElementaryFunction.Log => Math.Log(x),
        ElementaryFunction.Sqrt => Math.Sqrt(x),
        _ => x > 0 ? x : double.NaN,
    };
}

internal sealed class Applied(Quantity argument, Func<double, double> function, Func<double, double> derivative)
    : Quantity(double.IsFinite(argument.Estimate) ? function(argument.Estimate) : double.NaN, argument)
{
    public Func<double, double> Function { get; } = function;

    public override double Partial(int operand) => derivative(Operands[0].Estimate);
}
