using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Files.Budgets;

/// <summary>Reads a model equation such as <c>Z = V / I; R = Z * cos(phi)</c> into the engine's quantities. The last formula is the result.</summary>
internal sealed partial class Equation
{
    private const int MostCharacters = 10_000, MostDepth = 100;

    private static readonly Dictionary<string, Func<Quantity, Quantity>> Functions = new()
    {
        ["sqrt"] = Quantity.Sqrt,
        ["exp"] = Quantity.Exp,
        ["ln"] = Quantity.Log,
        ["log10"] = x => Quantity.Log(x) / Math.Log(10),
        ["sin"] = x => Quantity.Apply(x, Math.Sin, Math.Cos),
        ["cos"] = x => Quantity.Apply(x, Math.Cos, angle => -Math.Sin(angle)),
        ["tan"] = x => Quantity.Apply(x, Math.Tan, angle => Math.Pow(Math.Cos(angle), -2)),
        ["asin"] = x => Quantity.Apply(x, Math.Asin, sine => 1 / Math.Sqrt(1 - (sine * sine))),
        ["acos"] = x => Quantity.Apply(x, Math.Acos, cosine => -1 / Math.Sqrt(1 - (cosine * cosine))),
        ["atan"] = x => Quantity.Apply(x, Math.Atan, slope => 1 / (1 + (slope * slope))),

        // At zero this is no number, so the model is refused there.
        ["abs"] = x => Quantity.Apply(x, Math.Abs, value => value / Math.Abs(value)),
    };

    private readonly Place _place;
    private readonly Match[] _tokens;
    private readonly Dictionary<string, Quantity> _named;
    private int _at, _depth;

    private Equation(string text, Place place, IReadOnlyDictionary<string, Input> inputs) =>
        (_place, _tokens, _named) = (place, Token().Matches(text).ToArray(), inputs.ToDictionary(input => input.Key, Quantity (input) => input.Value));

    private string Next => _at < _tokens.Length ? _tokens[_at].Value : "";

    public static Quantity Parse(string text, Place place, IReadOnlyDictionary<string, Input> inputs) => text.Length > MostCharacters
        ? throw new BadInputException(place, $"an equation has {MostCharacters} characters at most.")
        : new Equation(text, place, inputs).Formulas();

    private static string? NameIn(Match token) => token.Groups["name"] is { Success: true } name ? name.Value.Trim() : null;

    private Quantity Formulas()
    {
        // A spreadsheet's formula starts with this sign.
        Take("=");
        Quantity result;
        do
        {
            string? name = _at + 1 < _tokens.Length && _tokens[_at + 1].Value == "=" ? NameIn(_tokens[_at]) : null;
            _at += name is null ? 0 : 2;
            result = Sum();
            if (name is not null && !_named.TryAdd(name, result))
                throw new BadInputException(_place, $"'{name}' has a value already. Give the formula another name.");
        }
        while (Take(";") && Next != "");
        return Next == "" ? result : throw Expected("an operator such as + or *");
    }

    private Quantity Sum()
    {
        Quantity sum = Product();
        while (Next is "+" or "-" or "−" or "–")
            sum = _tokens[_at++].Value == "+" ? sum + Product() : sum - Product();
        return sum;
    }

    // 2√3 is the one product that needs no sign. After a division it could be read in two ways, and is refused.
    private Quantity Product()
    {
        Quantity product = Signed();
        for (bool divided = false; ;)
        {
            if (Take("*", "·", "⋅", "×") || (Next == "√" && !divided))
                (product, divided) = (product * Signed(), false);
            else if (Take("/", "÷"))
                (product, divided) = (product / Signed(), true);
            else
                return product;
        }
    }

    private Quantity Signed()
    {
        if (++_depth > MostDepth)
            throw new BadInputException(_place, $"the equation is nested more than {MostDepth} deep.");
        Quantity value = Take("-", "−", "–") ? -Signed() : Take("+") ? Signed() : Take("√") ? Quantity.Sqrt(Signed()) : Power(Operand());
        _depth--;
        return value;
    }

    private Quantity Power(Quantity x)
    {
        if (!Take("^", "**", "²", "³"))
            return x;
        Quantity exponent = _tokens[_at - 1].Value switch { "²" => 2, "³" => 3, _ => Signed() };
        bool isFixed = !Graph.InOrder(exponent).OfType<Input>().Any() && Math.Abs(exponent.Estimate) < 1000;
        return isFixed ? Quantity.Pow(x, exponent.Estimate) : Quantity.Exp(exponent * Quantity.Log(x));
    }

    private Quantity Operand()
    {
        if (Take("("))
            return Bracketed();
        if (Next != "" && _tokens[_at].Groups["number"].Success)
            return double.Parse(_tokens[_at++].Value, CultureInfo.InvariantCulture);
        if (Next == "" || NameIn(_tokens[_at]) is not { } name)
            throw Expected("a name or a number");
        _at++;
        if (Take("("))
        {
            return Functions.TryGetValue(name.ToLowerInvariant(), out Func<Quantity, Quantity>? function)
                ? function(Bracketed())
                : throw new BadInputException(_place, $"'{name}' is not one of the functions {string.Join(", ", Functions.Keys)}. For a product, write *.");
        }

        return _named.GetValueOrDefault(name) ?? (name is "pi" or "Pi" or "PI" or "π"
            ? Math.PI
            : throw new BadInputException(_place, $"'{name}' is not a quantity of the table.{Spelling.Suggestion(name, _named.Keys)} Put a name with spaces in [square brackets]."));
    }

    private Quantity Bracketed()
    {
        Quantity inside = Sum();
        return Take(")") ? inside : throw Expected("a closing bracket");
    }

    private bool Take(params ReadOnlySpan<string> signs)
    {
        bool found = signs.Contains(Next);
        _at += found ? 1 : 0;
        return found;
    }

    private BadInputException Expected(string what) => new(
        _place, Next == "" ? $"the equation ends where it needs {what}." : $"at character {_tokens[_at].Index + 1} the equation has '{Next}', and needs {what}.");

    [GeneratedRegex(@"(?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)|(?<name>[\p{L}_][\p{L}\p{Nd}_₀-₉]*)|\[(?<name>[^\[\]]{1,200})\]|\*\*|\S")]
    private static partial Regex Token();
}
