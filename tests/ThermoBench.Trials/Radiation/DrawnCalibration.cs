using System.Text;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Trials.Radiation;

/// <summary>
/// A calibration drawn from the whole range that jobs accept, as files. Its truth is Planck's law over the wavelengths, a ray
/// trace of the cavity, surfaces that are not grey, and air that emits what it absorbs. None of the guide's formulas is in it.
/// </summary>
internal sealed class DrawnCalibration
{
    private const double RoomCelsius = 21, DistanceMillimetres = 300, DistanceToSpot = 40;
    private const string Sighting = "distance = \"300 mm\"\ndistance_to_spot = 40";

    // With the coldest source that each can measure, and the change of its gain for a kelvin (table 3).
    private static readonly (double From, double To, double ColdestCelsius, double PerKelvin)[] Bands =
    [
        (8, 14, -50, 1e-3), (8, 14, -50, 1e-3), (7.3, 12.7, -50, 1e-3), (7.5, 13, -50, 1e-3), (5.5, 14, -50, 1e-3), (2.5, 14, -30, 1e-3),
        (2, 20, -30, 1e-3), (3, 5, 30, 8e-4), (3.8, 4, 50, 8e-4), (1.5, 1.7, 250, 1.5e-4), (0.85, 1.05, 500, 2e-4),
    ];

    private readonly Random _random;
    private readonly StringBuilder _csv = new("test,setpoint (°C),position,reference (°C),indication (°C)\n");
    private readonly Dictionary<double, double> _deviationsKelvin = [];
    private readonly double _roomHalfWidth, _room, _surroundings, _resolution, _noise, _transmission;
    private readonly int _count;
    private VirtualPyrometer _unit;

    // σ as an earlier study leaves it in doubt. It is zero where the apertures are measured.
    private double _sigmaError;

    /// <param name="anyDegree">The job may ask for a polynomial that does not fit, which is then no sound job.</param>
    public DrawnCalibration(Random random, bool anyDegree)
    {
        _random = random;
        (_roomHalfWidth, _resolution, _count) = (Pick(0.5, 1, 1.5), Pick(0.01, 0.1, 0.1, 1), random.Next(2, 11));
        (_room, _surroundings) = (RoomCelsius + random.Within(_roomHalfWidth), RoomCelsius + random.Within(_roomHalfWidth));
        (_noise, _transmission) = (random.Between(0.005, 0.08), 1 + random.Gaussian(0.0003));
        ReferenceSystem = Pick("contact", "radiation-thermometer", "calibrated-source");
        IsPlate = random.Next(ReferenceSystem == "contact" ? 8 : 2) == 0;
        var band = Pick(IsPlate ? Bands[..^2] : Bands);
        var ofReference = random.Next(2) == 0 ? band : Pick([.. Bands.Where(other => other.ColdestCelsius <= band.ColdestCelsius)]);

        // Spread evenly in the logarithm, so that cold sources and those near the room are common.
        double Point() => Math.Round((band.ColdestCelsius + 100) * Math.Pow((IsPlate ? 600 : 1600) / (band.ColdestCelsius + 100), random.NextDouble()) - 100);
        double[] points = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => Point()).Where(celsius => celsius != 0).DefaultIfEmpty(100).Distinct().Order()];
        bool ice = band.ColdestCelsius < 0 && random.Next(6) == 0;

        // A low setting leaves no signal from a cold source.
        double setting = Pick(1, 0.95, Math.Round(random.Between(points[0] < 30 || ice ? 0.92 : 0.4, 1.1), 2));
        _unit = new VirtualPyrometer(band.From, band.To, setting, random.Next(5) == 0 ? 23 : null)
        {
            OffsetKelvin = random.Within(1),
            GainError = random.Within(0.005),
            GainPerKelvin = random.Gaussian(band.PerKelvin),
            AdjustedAtCelsius = RoomCelsius,
        };
        DrawnSource source = IsPlate ? DrawnSource.Plate(random, ReferenceSystem == "contact") : DrawnSource.Cavity(random, depth => (DistanceMillimetres + depth) / DistanceToSpot);
        string sizeOfSource = SizeOfSource(points[^1], source, out double[] apertures, out double? disc);
        var standard = new VirtualPyrometer(ofReference.From, ofReference.To, IsPlate ? 0.95 : 1, ReferenceSystem == "calibrated-source" ? 23 : null);
        double expanded = Math.Round(random.Between(0.02, 0.3), 2), uniformity = Math.Round(random.Between(0.02, 0.3), 2), stability = Math.Round(random.Between(0.01, 0.1), 2);
        var reference = new DrawnReference(random, points[0] - 40 - Math.Round(0.3 * Math.Max(points[0], 0)), Math.Round(1.1 * Math.Max(points[^1], 0)) + 40, expanded, anyDegree);

        DrawnSource? hole = ice ? DrawnSource.Ice(random) : null;
        if (hole is not null)
            Compare(0, hole, hole.Leaving(_unit, random.Within(0.1), _surroundings), () => "");
        foreach (double celsius in points)
        {
            double metal = ReferenceSystem == "calibrated-source" ? Controlled(celsius, source, standard, reference) : celsius + random.Within(0.5);
            double faultless = ReferenceSystem == "contact" ? metal + (IsPlate ? random.Gaussian(0.1) : 0)
                : standard.Indicate(source.Leaving(standard, metal, _surroundings), _room, _room, source.TrueMillimetres);
            double shown = ReferenceSystem == "calibrated-source" ? celsius : reference.Shows(faultless);
            double radiance = source.Leaving(_unit, metal + random.Within(uniformity) + random.Within(stability), _surroundings);
            Compare(celsius, source, radiance, () => $"{shown + random.Gaussian(0.01):F2}");
            foreach (double aperture in celsius == points[^1] ? apertures : [])
            {
                double across = aperture == source.DiameterMillimetres ? source.TrueMillimetres : aperture;
                _csv.Append($"size-of-source,{celsius},{aperture} mm,,{Read(radiance, across)}\n");
                if (disc is not null)
                    _csv.Append($"size-of-source-blocked,{celsius},{aperture} mm,,{Read(radiance, across, disc)}\n");
            }
        }

        string sighted = ReferenceSystem == "calibrated-source" ? "reflected_temperature = \"23 °C\"" : Sighting;
        Job = new SoundJob(
            $$"""
            procedure = "inm-radiation"
            points = [{{string.Join(", ", _deviationsKelvin.Keys.Select(celsius => $"\"{celsius} °C\""))}}]
            laboratory = { name = "Lab" }
            customer = { name = "Customer" }
            certificate = { number = "C", date = 2026-02-02 }
            ambient = { temperature = "{{RoomCelsius}} °C", variation = "{{_roomHalfWidth}} K", acclimatisation = "8 h" }
            {{(IsPlate ? "accept = { bands = \"agreed\", contact = \"agreed\" }" : "")}}
            {{(setting < 0.9 || points[^1] > 150 ? $"bench = {{ max_deviation = \"{10 + Math.Round(0.08 * Math.Abs(points[^1]))} K\" }}" : "")}}
            [instrument]
            serial = "S"
            {{Describe(_unit)}}
            resolution = "{{_resolution}} K"
            {{Sighting}}
            {{(_unit.ReflectedCelsius is null ? "" : "reflected_temperature = \"23 °C\"")}}
            [size_of_source]
            {{sizeOfSource}}
            {{(hole is null ? "" : $"[ice_point]\n{hole.Keys}")}}
            [source]
            {{source.Keys}}
            range = ["-60 °C", "1600 °C"]
            purge = "nitrogen"
            uniformity = "{{uniformity}} K"
            stability = "{{stability}} K"
            {{(IsPlate && ReferenceSystem == "contact" ? "heat_exchange = \"0.1 K\"" : "")}}
            {{(ReferenceSystem == "calibrated-source" ? "resolution = \"0.01 K\"" : "")}}
            [reference]
            system = "{{ReferenceSystem}}"
            interpolation = { {{reference.Interpolation}} }
            {{(ReferenceSystem == "contact" ? "" : $"{Describe(standard)}\n{sighted}")}}
            [reference.thermometer]
            {{(ReferenceSystem == "calibrated-source" ? "" : "resolution = \"0.01 K\"")}}
            {{reference.Keys}}

            """,
            _csv.ToString(),
            (_, point) => _deviationsKelvin.MinBy(known => Math.Abs(known.Key - point.NominalCelsius)).Value);
    }

    public SoundJob Job { get; }

    public string ReferenceSystem { get; }

    public bool IsPlate { get; }

    private static string Describe(VirtualPyrometer pyrometer) =>
        $"band = [\"{pyrometer.FromMicrometres} µm\", \"{pyrometer.ToMicrometres} µm\"]\nemissivity = {pyrometer.Setting}";

    // The metal's temperature at which the display of a calibrated source shows its setpoint, by Newton's method.
    private static double Controlled(double setpointCelsius, DrawnSource source, VirtualPyrometer certifiedBy, DrawnReference display)
    {
        double Shown(double metal) => display.Shows(certifiedBy.Indicate(source.Leaving(certifiedBy, metal, 23), 23, 23, source.TrueMillimetres));
        double metalCelsius = setpointCelsius;
        for (int i = 0; i < 4; i++)
            metalCelsius -= (Shown(metalCelsius) - setpointCelsius) / (Shown(metalCelsius + 0.5) - Shown(metalCelsius - 0.5));
        return metalCelsius;
    }

    private T Pick<T>(params T[] items) => items[_random.Next(items.Length)];

    private string SizeOfSource(double highestCelsius, DrawnSource source, out double[] apertures, out double? disc)
    {
        if (highestCelsius < 60 || _random.Next(2) == 0)
        {
            double stated = Pick(0.0002, 0.001, 0.003);
            (apertures, disc, _sigmaError) = ([], null, _random.Gaussian(stated));
            return $"uncertainty = {stated}";
        }

        _unit = _unit with { Halo = (_random.Between(0.02, 0.1), DistanceMillimetres / DistanceToSpot) };
        (apertures, disc) = ([12, 18, 28, source.DiameterMillimetres], _random.Next(3) == 0 ? 10 : null);
        return "apertures = [\"12 mm\", \"18 mm\", \"28 mm\"]" + (disc is null ? "" : "\nmethod = \"indirect\"\nobscuration = \"10 mm\"");
    }

    // The truth is the instrument's deviation in the nominal room, in clear air, at the nominal diameter.
    private void Compare(double celsius, DrawnSource source, double radiance, Func<string> reference)
    {
        double Nominal(VirtualPyrometer pyrometer) => pyrometer.Indicate(radiance, RoomCelsius, RoomCelsius, source.DiameterMillimetres);
        _deviationsKelvin[celsius] = Nominal(_unit) - Nominal(_unit.Ideal);
        for (int i = 0; i < _count; i++)
            _csv.Append($"comparison,{celsius},,{reference()},{Read(radiance, source.TrueMillimetres)}\n");
    }

    private string Read(double radiance, double millimetres, double? disc = null)
    {
        double arrived = double.Lerp(_unit.Blackbody(_room), radiance, _transmission * (1 + _sigmaError));
        double celsius = _unit.Indicate(arrived, _room, _room, millimetres, disc) + _random.Gaussian(_noise);
        return (_resolution * Math.Round(celsius / _resolution)).ToString($"F{(int)Math.Round(-Math.Log10(_resolution))}");
    }
}
