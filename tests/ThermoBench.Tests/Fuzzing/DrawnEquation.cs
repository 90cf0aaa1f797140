using System.Globalization;

namespace ThermoBench.Tests.Fuzzing;

/// <summary>Draws a formula as a tree and prints it. The tree gives its value and, by the chain rule, its slopes.</summary>
internal sealed class DrawnEquation
{
    public static readonly (string Name, double Estimate)[] Inputs = [("x", 0.7), ("δt_1", -0.4), ("R0", 2.5), ("bath cycling", 1.3)];

    private static readonly (string Name, Func<double, double> Value, Func<double, double> Slope)[] Functions =
    [
        ("sqrt", Math.Sqrt, x => Math.Pow(x, -0.5) / 2), ("exp", Math.Exp, Math.Exp), ("LN", Math.Log, x => 1 / x),
        ("log10", Math.Log10, x => Math.Log10(Math.E) / x), ("sin", Math.Sin, Math.Cos), ("cos", Math.Cos, x => -Math.Sin(x)),
        ("tan", Math.Tan, x => 1 + Math.Pow(Math.Tan(x), 2)), ("atan", Math.Atan, x => Math.Pow(Math.Cos(Math.Atan(x)), 2)),
        ("asin", Math.Asin, x => 1 / Math.Cos(Math.Asin(x))), ("acos", Math.Acos, x => -1 / Math.Sin(Math.Acos(x))),
        ("abs", Math.Abs, x => Math.Sign(x)),
    ];

    private readonly Random _random;
    private readonly List<Node> _steps = [];

    public DrawnEquation(int seed)
    {
        _random = new Random(seed);
        for (int step = _random.Next(3); step > 0; step--)
        {
            Node formula = Draw(3);
            Text += $"s{step} = {formula.Text}; ";
            _steps.Add(formula with { Text = $"s{step}", Binding = Binding.Operand });
        }

        Node result = Draw(_random.Next(1, 7));
        (Text, Value, Slopes) = (Text + Any("", "y = ") + result.Text, result.Value, result.Slopes);
    }

    private enum Binding { Sum, Product, Sign, Power, Operand }

    public string Text { get; } = "";

    public double Value { get; }

    /// <summary>In the order of the inputs.</summary>
    public double[] Slopes { get; }

    private static Node Leaf(string text, double value, int input = -1) =>
        new(text, Binding.Operand, value, [.. Inputs.Select((_, index) => index == input ? 1.0 : 0)], 1);

    /// <summary>Null outside a function's domain, and where rounding errors would grow too large to compare.</summary>
    private static Node Joined(string text, Binding binding, double value, params (Node Operand, double Slope)[] parts)
    {
        double roundings = Math.Abs(value) + parts.Sum(part => Math.Abs(part.Slope) * part.Operand.Roundings);
        double[] slopes = [.. Inputs.Select((_, input) => parts.Sum(part => part.Slope * part.Operand.Slopes[input]))];
        bool isTame = Math.Abs(value) is > 0.01 and < 100 && roundings < 1e4 && parts.All(part => Math.Abs(part.Slope) < 100);
        return isTame ? new(text, binding, value, slopes, roundings) : null;
    }

    private T Any<T>(params T[] items) => items[_random.Next(items.Length)];

    private string Within(Node node, Binding least) => node.Binding < least || _random.Next(20) == 0 ? $"({node.Text})" : node.Text;

    private Node Draw(int depth)
    {
        if (depth == 0)
            return DrawLeaf();
        Node a = Draw(depth - 1), b = Draw(_random.Next(depth));
        (double x, double y, int whole, string gap) = (a.Value, b.Value, _random.Next(-3, 5), Any("", " "));
        var function = Any(Functions);
        string Infix(Binding left, string sign, Binding right) => $"{Within(a, left)}{gap}{sign}{gap}{Within(b, right)}";
        string raised = whole switch { 2 => Any("²", "^2"), 3 => Any("³", "**3"), _ => $"^{whole}" };
        return _random.Next(10) switch
        {
            0 => Joined(Infix(Binding.Sum, "+", Binding.Product), Binding.Sum, x + y, (a, 1), (b, 1)),
            1 => Joined(Infix(Binding.Sum, Any("-", "−", "–"), Binding.Product), Binding.Sum, x - y, (a, 1), (b, -1)),
            2 => Joined(Infix(Binding.Product, Any("*", "·", "×"), Binding.Sign), Binding.Product, x * y, (a, y), (b, x)),
            3 => Joined(Infix(Binding.Product, Any("/", "÷"), Binding.Sign), Binding.Product, x / y, (a, 1 / y), (b, -x / (y * y))),
            4 => Joined(Infix(Binding.Operand, Any("^", "**"), Binding.Sign), Binding.Power, Math.Pow(x, y),
                (a, y * Math.Pow(x, y - 1)), (b, Math.Pow(x, y) * Math.Log(x))),
            5 => Joined(Within(a, Binding.Operand) + raised, Binding.Power, Math.Pow(x, whole), (a, whole * Math.Pow(x, whole - 1))),
            6 => Joined("-" + Within(a, Binding.Sign), Binding.Sign, -x, (a, -1)),
            7 => Joined("√" + Within(a, Binding.Sign), Binding.Sign, Math.Sqrt(x), (a, 0.5 / Math.Sqrt(x))),
            _ => Joined($"{function.Name}({a.Text})", Binding.Operand, function.Value(x), (a, function.Slope(x))),
        } ?? a;
    }

    private Node DrawLeaf()
    {
        (int input, double number) = (_random.Next(Inputs.Length), _random.Next(1, 500) / 100.0);
        (string name, double estimate) = Inputs[input];
        return _random.Next(8) switch
        {
            0 => Leaf(Any("pi", "π"), Math.PI),
            1 or 2 => Leaf(number.ToString(Any("0.##", "0.00E+0", "#.00"), CultureInfo.InvariantCulture), number),
            3 when _steps is not [] => Any([.. _steps]),
            _ => Leaf(name.Contains(' ') ? $"[{name}]" : name, estimate, input),
        };
    }

    /// <param name="Roundings">How far rounding may have moved the value, in units of a double's precision.</param>
    private sealed record Node(string Text, Binding Binding, double Value, double[] Slopes, double Roundings);
}
