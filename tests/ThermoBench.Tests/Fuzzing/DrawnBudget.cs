using System.Globalization;

namespace ThermoBench.Tests.Fuzzing;

/// <summary>Draws a budget in kelvins, works it out by JCGM 100 §5.2.2, and writes it with drawn headings, units and divisors.</summary>
internal sealed class DrawnBudget
{
    private static readonly (string[] Words, double Divisor, string[] Written)[] Shapes =
    [
        (["normal", "Gaussian", "N"], 1, ["1"]), (["normal", "Normal distribution"], 2, ["2", "k=2", "2.00"]),
        (["rectangular", "Rect.", "uniform"], Math.Sqrt(3), ["", "√3", "1.73", "sqrt 3", "=SQRT(3)"]),
        (["rectangular"], Math.Sqrt(12), ["2√3", "√12", "3.46"]), (["triangular"], Math.Sqrt(6), ["", "√6", "2.449"]),
        (["U-shaped"], Math.Sqrt(2), ["", "√2", "1.41"]),
    ];

    // Each with its size in kelvins, ohms or millivolts.
    private static readonly (string Name, double Size)[][] Units =
        [[("°C", 1), ("K", 1), ("mK", 1e-3)], [("Ω", 1), ("ohm", 1), ("mΩ", 1e-3)], [("mV", 1), ("µV", 1e-3), ("V", 1e3)]];

    private readonly Random _random;

    public DrawnBudget(int seed)
    {
        _random = new Random(seed);
        Separator = Any(',', ',', ';', '\t');
        bool inCells = _random.Next(2) == 0;
        string[] headings =
        [
            Any("quantity", "Source of uncertainty", "Größe", "Parameter"), Any("estimate", "Estimate xi", "Value"),
            Any("distribution", "Probability distribution"), Any("uncertainty", "Value ±", "Incertidumbre"), Any("Divisor", "Div."),
            Any("ci", "Sensitivity coefficient", "Sens."), Any("veff", "Degrees of freedom", "ν"),
            .. inCells ? [] : new[] { Any("unit", "Estimate unit"), Any("uncertainty unit", "Unit of uncertainty"), "ci unit" },
        ];
        List<string[]> rows = [headings];
        List<double> contributions = [];
        for (int row = 0, count = _random.Next(2, 9); row < count; row++)
        {
            // The first row is a temperature in °C, which makes that the unit of the result.
            int kind = row == 0 ? 0 : Any(0, 0, 1, 2);
            var (unit, small, per, gives) = (row == 0 ? Units[0][0] : Any(Units[kind]), Any(Units[kind]), Any(Units[kind]), Any(Units[0]));
            var shape = Any(Shapes);
            (double estimate, double limit) = (row == 0 ? 100.25 : _random.Next(-99, 99) / 1e4, _random.Next(1, 99) / 1e3);
            double sensitivity = kind == 0 ? Any(1, -1) : Any(2.6, -0.25, 85);
            string[] figures = [Figure(estimate / unit.Size), Figure(limit / small.Size), Figure(sensitivity)];
            string[] units = [unit.Name, small.Name, ""];
            if (kind > 0)
                (figures[2], units[2]) = (Figure(sensitivity * per.Size / gives.Size), $"{gives.Name}/{per.Name}");
            string[] cells = inCells ? [.. figures.Zip(units, (figure, name) => $"{figure} {name}")] : figures;
            string divisor = Any(shape.Written).Replace('.', Mark);
            rows.Add([$"x{row}", cells[0], Any(shape.Words), cells[1], divisor, cells[2], Any("", "∞", "9"), .. inCells ? [] : units]);
            Estimate += sensitivity * estimate;
            contributions.Add(sensitivity * limit / shape.Divisor);
        }

        double r = Any(0, 0, 0.5, -0.36, 0.9);
        Correlations = r == 0 ? [] : [$"x0,x1={Figure(r)}"];
        StandardUncertainty = Math.Sqrt(contributions.Sum(term => term * term) + (2 * r * contributions[0] * contributions[1]));
        int[] order = [.. Enumerable.Range(0, headings.Length).OrderBy(_ => _random.Next())];
        Text = Any("", "Bath at 100 °C\n\n")
            + string.Join('\n', rows.Select(row => string.Join(Separator, order.Select(column => row[column]))));
    }

    public char Separator { get; }

    public string Text { get; }

    public string[] Correlations { get; }

    public double Estimate { get; }

    public double StandardUncertainty { get; }

    private char Mark => Separator == ';' ? ',' : '.';

    private T Any<T>(params T[] items) => items[_random.Next(items.Length)];

    private string Figure(double value) => value.ToString("0.############", CultureInfo.InvariantCulture).Replace('.', Mark);
}
