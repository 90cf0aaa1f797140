using System.Text;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Heat;
using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Trials.Blocks;

/// <summary>Block calibrations that follow their guide, with the truth that a thermometer standing in the block meets later.</summary>
internal sealed class SoundBlockJobs : ISoundJobs
{
    public string Name => "block";

    public SoundJob Draw(Random random)
    {
        var job = new DrawnBlockJob(random, thin: false);
        int use = random.Next();
        return new SoundJob(job.Toml, job.Csv, (_, point) => job.DeviationInUse(point.NominalCelsius, Draws.For(use, (int)point.NominalCelsius), standing: true));
    }
}

/// <summary>A job and its readings, drawn from the range that jobs accept and measured on a <see cref="HiddenBlock"/>.</summary>
internal sealed class DrawnBlockJob
{
    private const string Certificate = "laboratory = \"L\", due = 2027-01-31, k = 2";
    private const double LongSensorMillimetres = 20;

    private readonly Random _random;
    private readonly HiddenBlock _block;
    private readonly StringBuilder _csv = new();
    private readonly string _method;
    private readonly bool _inOhms, _loading;
    private readonly int _borings, _seriesReadings, _stabilityReadings;
    private readonly double _zoneMillimetres, _sensorMillimetres, _referenceErrorKelvin, _monitorErrorKelvin;
    private double _minutes;

    /// <param name="thin">Allows evidence that jobs accept and the guides do not foresee: few readings, and a short lift in a long zone.</param>
    public DrawnBlockJob(Random random, bool thin)
    {
        _random = random;
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        (Guide, ResultAt) = (Any(BlockGuide.Dkd, BlockGuide.Euramet), Any("reference", "zone-centre"));
        (double low, double high) = Any((Guide.MinCelsius, 140.0), (-30, 150), (35, 350), (50, 650), (300, 1250));
        int count = random.Next(3, 6);
        double[] points = [.. Enumerable.Range(0, count).Select(index => 5 * Math.Round(double.Lerp(low, high, index / (count - 1.0)) / 5))];
        double ambient = Math.Round(random.Between(18, 28)), step = Any(0.001, 0.01, 0.1, 0.1, 1);
        (_method, _borings, _loading) = (Any("three-point", "three-point", "two-point", "differential"), random.Next(1, 7), random.Next(2) == 0);
        _loading &= _borings > 1;
        _zoneMillimetres = _method == "two-point" && !thin ? 40 : Any(40, 40, 60, 100);
        _sensorMillimetres = _method == "two-point" ? LongSensorMillimetres : 5;
        (_seriesReadings, _stabilityReadings) = thin ? (Any(2, 3, 11), Any(2, 3, 7, 31)) : (Any(3, 6, 11), Any(7, 16));
        _inOhms = high <= 650 && random.Next(2) == 0;

        double expanded = high > 650 ? Any(0.3, 0.8) : Any(0.012, 0.03, 0.08), drift = expanded * Any(0.5, 1);
        _referenceErrorKelvin = random.Gaussian(expanded / 2) + random.Within(drift) + random.Gaussian(0.002) + (_inOhms ? random.Between(0, 0.005) : 0);
        _monitorErrorKelvin = random.Within(0.5);
        _block = new HiddenBlock(random, ambient, step, _borings);
        Toml = $$"""
            procedure = "{{Guide.Name}}"
            points = [{{string.Join(", ", points.Select(point => $"\"{point} °C\""))}}]
            result_at = "{{ResultAt}}"
            {{Any("", "", "coverage = \"exact\"")}}
            laboratory = { name = "Lab" }
            customer = { name = "Customer" }
            certificate = { number = "C", date = 2026-03-02 }
            ambient = { temperature = "{{ambient}} °C" }
            {{(_borings > 1 ? "monitor = { thermometer = { sensor = \"N\" }, junction = \"0 °C\", junction_variation = \"0.1 K\" }" : "")}}
            [block]
            range = ["{{low}} °C", "{{high}} °C"]
            resolution = "{{step}} K"
            insert = "A"
            borings = [{{string.Join(", ", Enumerable.Range(1, _borings).Select(boring => $"\"b{boring}\""))}}]
            borings_in_insert = {{_borings}}
            boring_diameter = "6.3 mm"
            boring_depth = "160 mm"
            zone = "{{_zoneMillimetres}} mm"
            [reference.thermometer]
            sensor = "{{(_inOhms ? "Pt100" : "indicating")}}"
            diameter = "6 mm"
            sensing_length = "{{_sensorMillimetres}} mm"
            certificate = { number = "R", {{Certificate}}, range = ["-110 °C", "{{high + 30}} °C"], uncertainty = "{{expanded}} K", drift = "{{drift}} K" }
            [reference.readout]
            {{(_inOhms ? "resolution = \"0.1 mohm\"\ncurrent = \"1 mA\"" : "resolution = \"1 mK\"")}}
            certificate = { number = "B", {{Certificate}}, uncertainty = "4 mK", drift = "1 mK" }
            [axial]
            method = "{{_method}}"
            {{(_method == "differential" ? "thermometer = { sensor = \"K\" }" : "")}}

            """;
        Measure(points, ambient);
    }

    public BlockGuide Guide { get; }

    public string ResultAt { get; }

    public string Toml { get; }

    public string Csv => _csv.ToString();

    /// <summary>The indication less the mean temperature at the place of the reference.</summary>
    public double DeviationAtReference(double celsius) => celsius - _block.Celsius(celsius, 0, _sensorMillimetres, direction: 0);

    /// <summary>The indication less the temperature of a sensor in any boring compared, after rising or falling, at any moment.</summary>
    /// <param name="standing">True for a sensor of any length that stands on the bottom; false for a short one at any height in the zone.</param>
    public double DeviationInUse(double celsius, Random random, bool standing)
    {
        double reach = random.Between(0, _zoneMillimetres);
        (int boring, int direction, bool loaded) = (random.Next(_borings), random.Next(2) == 0 ? -1 : 1, _loading && random.Next(2) == 0);
        return celsius - _block.Celsius(celsius, standing ? 0 : reach, standing ? reach : 0, boring, direction, loaded)
            - _block.FluctuationKelvin(celsius, random.Between(0, 1000), random) - _block.WithinStepKelvin(celsius);
    }

    // IEC 60751.
    private static double Pt100Ohms(double t) => 100 * (1 + (3.9083e-3 * t) - (5.775e-7 * t * t) - (t < 0 ? 4.183e-12 * (t - 100) * t * t * t : 0));

    private void Measure(double[] points, double ambientCelsius)
    {
        _csv.Append($"test,setpoint (°C),position,time (min),reference ({(_inOhms ? "ohm" : "°C")}),indication (°C)")
            .Append(_borings > 1 ? ",monitor (°C)" : "").Append(_method == "differential" ? ",differential (µV)\n" : "\n");
        double middle = points[points.Length / 2], third = points[0] < ambientCelsius - 5 ? ambientCelsius : middle;
        foreach (double celsius in points.Append(third).Distinct().Order())
        {
            bool atEnd = celsius == points[0] || celsius == points[^1];
            if (points.Contains(celsius))
                Window("rising", celsius, "", _seriesReadings, 10, Place(celsius, 0));
            if (atEnd || celsius == third)
                Window("stability", celsius, "", _stabilityReadings, 30, Place(celsius, 0));
            if (atEnd || (celsius == middle && !Guide.IsDkd))
                Axial(celsius);
            if (atEnd)
                Investigate(celsius);
        }

        foreach (double celsius in Enumerable.Reverse(points))
            Window("falling", celsius, "", _seriesReadings, 10, _block.Celsius(celsius, 0, _sensorMillimetres, direction: -1));
    }

    private double Place(double celsius, double heightMillimetres, int boring = 0, bool loaded = false) =>
        _block.Celsius(celsius, heightMillimetres, _sensorMillimetres, boring, loaded: loaded);

    private void Axial(double celsius)
    {
        double[] heights = _method == "two-point" ? [0, BlockJob.LiftMillimetres] : [0, _zoneMillimetres / 2, _zoneMillimetres, 0];
        foreach (double height in heights)
        {
            double kelvin = _block.Celsius(celsius, height, 0) - _block.Celsius(celsius, 0, 0);
            double? microvolts = _method == "differential" ? (1000 * Thermocouple.Standard("K")!.Slope(celsius) * kelvin) + 0.4 : null;
            Window("axial", celsius, $"{height} mm", 2, 2, Place(celsius, height), Place(celsius, 0, _borings - 1), microvolts);
        }
    }

    private void Investigate(double celsius)
    {
        for (int boring = 0; boring < _borings - 1; boring++)
            Window("borings", celsius, $"b{boring + 1}", 2, 2, Place(celsius, 0, boring), Place(celsius, 0, _borings - 1));
        if (_borings > 1)
            Window("borings", celsius, "exchanged", 2, 2, Place(celsius, 0, _borings - 1), Place(celsius, 0));
        foreach (bool loaded in _loading ? [false, true] : Array.Empty<bool>())
            Window("loading", celsius, loaded ? "loaded" : "unloaded", 2, 2, Place(celsius, 0, loaded: loaded));
        foreach (double lift in Guide.IsDkd ? [] : new[] { 0, BlockJob.LiftMillimetres })
            Window("conduction", celsius, $"{lift} mm", 2, 2, Place(celsius, lift), Place(celsius, 0, _borings - 1));
    }

    private void Window(string test, double setpoint, string position, int readings, double minutes, double celsius, double? monitor = null, double? microvolts = null)
    {
        _minutes += 40;
        for (int index = 0; index < readings; index++)
        {
            double now = _minutes + (minutes * index / (readings - 1)), fluctuation = _block.FluctuationKelvin(setpoint, now, _random);
            double read = celsius + fluctuation + _referenceErrorKelvin + _random.Gaussian(0.001);
            _csv.Append($"{test},{setpoint},{position},{now:0.##},{(_inOhms ? $"{Pt100Ohms(read):F4}" : $"{read:F3}")},{setpoint:F1}")
                .Append(_borings > 1 ? $",{monitor + fluctuation + _monitorErrorKelvin + _random.Gaussian(0.001):F3}" : "")
                .Append(_method == "differential" ? $",{microvolts + _random.Gaussian(0.03):F2}\n" : "\n");
        }

        _minutes += minutes;
    }
}
