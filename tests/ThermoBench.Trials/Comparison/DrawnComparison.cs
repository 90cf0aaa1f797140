using System.Text;
using ThermoBench.Metrology.Fitting;
using ThermoBench.Simulator.Heat;
using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Trials.Comparison;

internal sealed class SoundThermocoupleJobs : ISoundJobs
{
    public string Name => "cem-th-003";

    public IReadOnlyList<string> Unseen => DrawnComparison.Unseen;

    public SoundJob Draw(Random random) => DrawnComparison.Draw(thermocouples: true, random);
}

internal sealed class SoundThermometerJobs : ISoundJobs
{
    public string Name => "comparison";

    public IReadOnlyList<string> Unseen => DrawnComparison.Unseen;

    public SoundJob Draw(Random random) => DrawnComparison.Draw(thermocouples: false, random);
}

/// <summary>
/// A comparison drawn from all that a job accepts, with readings from a truth of its own. Unlike the evaluation, that truth correlates
/// the two references, spreads a wire's unevenness over a gradient, lets the medium swing, and rounds every reading.
/// </summary>
internal sealed class DrawnComparison
{
    private const double DepthMillimetres = 300;

    private static readonly (string Type, int Min, int Max)[] Couples =
        [("E", -190, 850), ("J", -40, 750), ("K", -190, 1200), ("N", -190, 1200), ("T", -190, 350), ("R", 50, 1600), ("S", 50, 1600), ("B", 600, 1650)];

    private static readonly (string Type, int Min, int Max)[] Others =
        [("Pt100", -185, 650), ("Pt100", -40, 300), ("Pt1000", -80, 400), ("PRT", -80, 420), ("PRT", -30, 150), ("K", -100, 1200)];

    private readonly Random _random;
    private readonly bool _thermocouples;
    private readonly string _type;
    private readonly double[] _points;
    private readonly bool _ice;
    private readonly double _junctionCelsius;
    private readonly double _junctionError;
    private readonly double[] _depths;
    private readonly DrawnThermometer[] _references;
    private readonly (DrawnThermometer Thermometer, double Place, double Hysteresis)[] _probes;
    private readonly double _stabilityKelvin;
    private readonly double _uniformityKelvin;
    private readonly StringBuilder _csv = new();
    private bool _passes = true;

    private DrawnComparison(bool thermocouples, Random random)
    {
        (_thermocouples, _random) = (thermocouples, random);
        (_type, int min, int max) = random.Pick(thermocouples ? Couples : Others);
        int count = random.Pick(1, 2, 3, 4, 5, 5, 5, 6, 6, 7, 9), gap = random.Next(5, (max - min) / Math.Max(2, count)), first = random.Next(min, max - (gap * (count - 1)));
        _points = [.. Enumerable.Range(0, count).Select(index => (double)(first + (index * gap)))];
        _ice = first > 0 && first <= 2 * gap && _type != "B" && random.Next(2) == 0;
        _junctionCelsius = random.Pick(0, 0, 25, 50);
        _junctionError = random.Within(0.1);
        double hottest = _points[^1];
        _depths = (thermocouples || _type == "K") && hottest >= 100 ? random.Pick<double[]>([], [], [300, 260, 220], [300, 250, 200, 150, 100]) : [];

        string kind = hottest > 650 ? (first >= 100 ? random.Pick("S", "display") : "display") : random.Pick("Pt100", "display");
        double expanded = hottest > 650 ? random.Pick(0.3, 1) : random.Pick(0.01, 0.03, 0.1);
        _references = References(kind, expanded);
        _uniformityKelvin = Math.Round(expanded * random.Between(1.5, 8), 3);
        _stabilityKelvin = Math.Round(Math.Max(_uniformityKelvin * random.Between(0.1, 1), kind == "S" ? 0.25 : 0), 3);
        double readoutError = random.Gaussian(1);
        _probes = [.. Enumerable.Range(1, random.Pick(1, 1, 2, 3)).Select(number => (Probe(number, readoutError), random.Within(1), thermocouples ? 0 : random.Between(0, 2e-4)))];
    }

    /// <summary>Two probes of one type differ only by the errors that are to be found.</summary>
    public static IReadOnlyList<string> Unseen { get; } = ["Columns swapped", "Probes swapped in one window"];

    private bool HasJunction => _thermocouples || _references[0].Unit == "µV";

    /// <summary>A draw whose references would fail a bench's checks gives no certificate, and is drawn again.</summary>
    public static SoundJob Draw(bool thermocouples, Random random)
    {
        while (true)
        {
            var drawn = new DrawnComparison(thermocouples, random);
            drawn.ReadAll();
            if (drawn._passes)
                return new SoundJob(drawn.Job(), drawn._csv.ToString(), (unit, point) => drawn._probes[unit].Thermometer.ErrorKelvin(point.ReferenceCelsius));
        }
    }

    private static string List(IEnumerable<double> values, string unit) => $"[{string.Join(", ", values.Select(value => $"\"{value} {unit}\""))}]";

    // One laboratory calibrated both, so half of their variance is common. Each one's own half changes along the range.
    private DrawnThermometer[] References(string kind, double expandedKelvin)
    {
        double common = _random.Gaussian(1), readoutError = _random.Gaussian(1), drift = expandedKelvin * _random.Pick(0.5, 1);
        double step = Math.Pow(10, Math.Floor(Math.Log10(expandedKelvin)) - _random.Next(2));
        DrawnThermometer One(int number)
        {
            (double cosine, double sine, double since) = (_random.Gaussian(1), _random.Gaussian(1), _random.Within(drift));
            double Error(double t) => since + (expandedKelvin / 2 * (common + (cosine * Math.Cos(t / 150)) + (sine * Math.Sin(t / 150))) / Math.Sqrt(2));
            string own = $"serial = \"R{number}\"{DrawnThermometer.Certificate(expandedKelvin, drift)}";
            return kind == "display" ? DrawnThermometer.Display(own, "PRT", step, Error, _random)
                : kind == "S" ? DrawnThermometer.Couple(own, kind, 0, t => t < 60 ? 0 : Error(t), readoutError, _random)
                : DrawnThermometer.Platinum(own, 100, 4, Error, readoutError, _random);
        }

        return [One(1), One(2)];
    }

    private DrawnThermometer Probe(int number, double readoutError)
    {
        double size = _type is "R" or "S" or "B" or "PRT" or "Pt100" or "Pt1000" ? 0.3 : 1, span = Math.Max(200, _points[^1] - _points[0]);
        (double offset, double slope, double bow) = (_thermocouples ? 0 : _random.Within(0.4), size * _random.Within(0.006), size * _random.Within(2e-6));

        // No polynomial of low order follows the wave.
        (double wave, double radians, double phase) = (size * span * _random.Within(3e-4), Math.Tau / span / _random.Between(1, 2), _random.Within(Math.PI));
        double Error(double t) => offset + (t * (slope + (t * bow))) + (wave * (Math.Sin((radians * t) + phase) - Math.Sin(phase)));
        string own = $"serial = \"P{number}\"";
        return _thermocouples ? DrawnThermometer.Couple(own, _type, size * _random.Between(0.0003, 0.002), Error, readoutError, _random)
            : _type.StartsWith("Pt", StringComparison.Ordinal) ? DrawnThermometer.Platinum(own, int.Parse(_type[2..]), _random.Pick(2, 3, 4, 4), Error, readoutError, _random)
            : DrawnThermometer.Display(own, _type, _random.Pick(0.01, 0.1, 0.1, 1), Error, _random);
    }

    private void ReadAll()
    {
        string probes = string.Join(',', _probes.Select((probe, index) => $"probe {index + 1} ({probe.Thermometer.Unit})"));
        _csv.Append($"test,setpoint (°C),position,reference 1 ({_references[0].Unit}),{probes},reference 2 ({_references[1].Unit})\n");
        if (_ice)
        {
            var ice = new Exposure(_random.Within(0.01), _junctionCelsius + _junctionError, DepthMillimetres);
            _csv.Insert(_csv.Length, $"point,0,,,{string.Join(',', _probes.Select(probe => probe.Thermometer.Cell(ice)))},\n", 2);
        }

        bool rises = !_thermocouples || _type == "K";
        foreach (double point in rises ? _points : Enumerable.Reverse(_points))
            Cycle("point", point);
        foreach (double depth in _depths)
            Cycle("homogeneity", _points[^1], depth);
        if (rises && _points.Length > 1)
            Cycle("repeat", _thermocouples ? _points[0] : _points[(_points.Length - 1) / 2]);
    }

    // The medium swings through the whole of its stability, and a probe may be as far from the references as its uniformity.
    private void Cycle(string test, double setpoint, double? depth = null)
    {
        (double level, double phase, double pace) = (setpoint + _random.Within(0.4), _random.Within(Math.PI), _random.Between(0.1, 1.5));
        Exposure At(int turn, double moreKelvin = 0) =>
            new(level + moreKelvin + (_stabilityKelvin / 2 * Math.Sin(phase + (pace * turn))), _junctionCelsius + _junctionError, depth ?? DepthMillimetres);
        double fallKelvin = test == "repeat" ? _points[^1] - setpoint : 0;
        string Probes(int turn) => string.Join(',', _probes.Select(probe =>
            probe.Thermometer.Cell(At(turn, (probe.Place * _uniformityKelvin) + (probe.Hysteresis * fallKelvin)))));
        (string t11, string t2, string t12) = (_references[0].Cell(At(0)), _references[1].Cell(At(2)), _references[0].Cell(At(4)));
        string opening = $"{test},{setpoint},{(depth is null ? "" : $"{depth} mm")}";
        _csv.Append($"{opening},{t11},{Probes(1)},{t2}\n{opening},{t12},{Probes(3)},\n");

        double perKelvin = _references[0].Read(At(0, 0.5)) - _references[0].Read(At(0, -0.5));
        (double first, double second, double last) = (double.Parse(t11), double.Parse(t2), double.Parse(t12));
        _passes &= Math.Abs(first - last) < 0.98 * _stabilityKelvin * perKelvin && Math.Abs(((first + last) / 2) - second) < 0.98 * _uniformityKelvin * perKelvin;
    }

    private string Fit()
    {
        (string Keys, FitKind Kind, int Order)[] offered = _type.StartsWith("Pt", StringComparison.Ordinal)
            ? [("fit = \"cvd\"", FitKind.Cvd, 0), ("fit = \"its-90\"", FitKind.Its90, 0), ("fit = \"table\"", FitKind.Table, 0)]
            : [.. Enumerable.Range(1, 4).Skip(_thermocouples ? 1 : 0).Select(order => ($"fit_order = {order}", FitKind.Polynomial, order))];
        return _random.Pick([.. offered.Where(fit => FittedCurve.Objection(fit.Kind, fit.Order, _points) is null).Select(fit => fit.Keys), ""]);
    }

    private string Job()
    {
        string junction = _junctionCelsius == 0 ? "kind = \"ice\", immersion = \"200 mm\"" : $"kind = \"thermostat\", temperature = \"{_junctionCelsius} °C\"";
        string?[] lines =
        [
            $"procedure = \"{(_thermocouples ? "cem-th-003" : "comparison")}\"",
            $"points = {List(_points, "°C")}",
            $"result_at = \"{_random.Pick("measured", "measured", "nominal")}\"",
            _random.Pick(null, null, "coverage = \"k2\"", "coverage = \"student\"", "coverage = \"exact\""),
            "laboratory = { name = \"Lab\" }\ncustomer = { name = \"Customer\" }\ncertificate = { number = \"C\", date = 2026-03-02 }",
            $"ambient = {{ temperature = \"{DrawnThermometer.AmbientCelsius} °C\", humidity = \"45 %\" }}",
            $"medium = {{ kind = \"bath\", range = [\"-200 °C\", \"1700 °C\"], stability = \"{_stabilityKelvin} K\", uniformity = \"{_uniformityKelvin} K\" }}",
            _ice ? "ice_point = { variation = \"10 mK\" }" : null,
            HasJunction ? $"junction = {{ {junction}, variation = \"0.1 K\", check = \"Good\" }}" : null,
            HasJunction ? "circuit = { residual_emf = \"1 µV\", short_circuit = false }" : null,
            _depths is [] ? null : $"homogeneity = {{ depths = {List(_depths, "mm")}, at = \"{_points[^1]} °C\", extent = \"{(_depths.Length > 3 ? "whole" : "part")}\" }}",
            _thermocouples || _points.Length == 1 ? null : $"hysteresis = {{ at = [\"{_points[(_points.Length - 1) / 2]} °C\"] }}",
            .. _references.Select(reference => $"[[reference]]\n{reference.Keys}"),
            .. _probes.Select(probe => $"[[probe]]\n{probe.Thermometer.Keys}\nimmersion = \"{DepthMillimetres} mm\"\n{Fit()}"),
        ];
        return string.Join('\n', lines.OfType<string>()) + "\n";
    }
}
