namespace ThermoBench.Metrology.Uncertainty;

/// <summary>
/// A node of a measurement model. Arithmetic on quantities records the model, so that the budget and Monte Carlo
/// both come from the one formula. A quantity used twice is one quantity.
/// </summary>
internal abstract class Quantity(double estimate, params Quantity[] operands)
{
    /// <summary>The value at the inputs' estimates. Not finite where the model has no solution.</summary>
    public double Estimate { get; } = estimate;

    public IReadOnlyList<Quantity> Operands { get; } = operands;

    public static implicit operator Quantity(double value) => new Number(value);

    public static Quantity operator +(Quantity left, Quantity right) => new Arithmetic(Operator.Add, left, right);

    public static Quantity operator -(Quantity left, Quantity right) => new Arithmetic(Operator.Subtract, left, right);

    public static Quantity operator *(Quantity left, Quantity right) => new Arithmetic(Operator.Multiply, left, right);

    public static Quantity operator /(Quantity left, Quantity right) => new Arithmetic(Operator.Divide, left, right);

    public static Quantity operator -(Quantity x) => -1 * x;

    public static Quantity Exp(Quantity x) => new Elementary(ElementaryFunction.Exp, x);

    /// <summary>The natural logarithm.</summary>
    public static Quantity Log(Quantity x) => new Elementary(ElementaryFunction.Log, x);

    public static Quantity Sqrt(Quantity x) => new Elementary(ElementaryFunction.Sqrt, x);

    /// <summary>The same value where it is above zero; elsewhere the model has no solution.</summary>
    public static Quantity Positive(Quantity x) => new Elementary(ElementaryFunction.Positive, x);

    /// <summary>A whole exponent takes a base of either sign; any other needs a positive base.</summary>
    public static Quantity Pow(Quantity x, double exponent)
    {
        if (!double.IsInteger(exponent))
            return Exp(exponent * Log(x));
        if (exponent < 0)
            return 1 / Pow(x, -exponent);
        if (exponent < 2)
            return exponent == 0 ? 1 : x;
        Quantity root = Pow(x, Math.Floor(exponent / 2));
        return double.IsEvenInteger(exponent) ? root * root : root * root * x;
    }

    /// <summary>c₀ + c₁x + c₂x² + …</summary>
    public static Quantity Polynomial(Quantity x, params Quantity[] coefficients) =>
        Enumerable.Reverse(coefficients).Aggregate((higher, coefficient) => higher * x + coefficient);

    public static Quantity Sum(IEnumerable<Quantity> terms) => terms.DefaultIfEmpty(0).Aggregate((sum, term) => sum + term);

    /// <summary>A smooth function that is not written in these operators, such as a sensor curve.</summary>
    /// <param name="function">Returns NaN where it has no value. Monte Carlo calls it from several threads.</param>
    /// <param name="derivative">Of the function, at the same argument.</param>
    public static Quantity Apply(Quantity x, Func<double, double> function, Func<double, double> derivative) =>
        new Applied(x, function, derivative);

    /// <summary>The partial derivative with respect to one operand, at the estimates.</summary>
    public virtual double Partial(int operand) => throw new ArgumentOutOfRangeException(nameof(operand));
}
