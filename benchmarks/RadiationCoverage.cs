using System.Text.RegularExpressions;
using ThermoBench.Benchmarks.Radiation;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Benchmarks;

internal sealed record DrawnPoint(DrawnCalibration Calibration, double Celsius, double ErrorKelvin, double ExpandedKelvin);

/// <summary>How often a radiation thermometer's certificate covers the simulator's hidden correction.</summary>
internal sealed class RadiationCoverage : IBenchmark
{
    private const int JobsPerBench = 10;

    private const string Contact = """
        system = "contact"
        thermometer = "lab/reference-prt.toml"
        readout = "lab/max31865.toml"
        input = "prt1"
        """;

    private const string CalibratedSource = """
        system = "calibrated-source"
        thermometer = "lab/reference-pyrometer.toml"
        interpolation = { uncertainty = "10 mK" }
        band = ["8 µm", "14 µm"]
        emissivity = 0.95
        reflected_temperature = "23 °C"
        """;

    private const string Plate = """
        { kind = "flat-plate", range = ["30 °C", "400 °C"], resolution = "0.01 K", diameter = "50 mm", emissivity = 0.95, emissivity_uncertainty = 0.005, stability = "30 mK", uniformity = [{ at = "20 °C", value = "0.05 K" }, { at = "420 °C", value = "0.45 K" }] }
        """;

    /// <summary>The demo job, and edits of it for the other reference systems, sources and bands.</summary>
    public static IReadOnlyDictionary<string, Func<string, string>> Setups { get; } = new Dictionary<string, Func<string, string>>
    {
        ["demo"] = text => text,
        ["reference at 3.9 µm, cavity"] = text => WithReference(text, text.Split("[reference]")[1].Replace("\"8 µm\", \"14 µm\"", "\"3.8 µm\", \"4 µm\"")),
        ["contact thermometer, cavity"] = text => WithReference(text, Contact),
        ["radiation thermometer, plate"] = OnPlate,
        ["calibrated plate"] = text => WithReference(OnPlate(text), CalibratedSource),
    };

    // A mean over all could hide a corner of the range that fails.
    private static (string Name, Func<DrawnPoint, bool> IsIn)[] Parts =>
    [
        ("All", _ => true),
        ("Contact thermometer", point => point is { Calibration.ReferenceSystem: "contact", Celsius: not 0 }),
        ("Radiation thermometer", point => point is { Calibration.ReferenceSystem: "radiation-thermometer", Celsius: not 0 }),
        ("Calibrated source", point => point is { Calibration.ReferenceSystem: "calibrated-source", Celsius: not 0 }),
        ("Ice point", point => point.Celsius == 0),
        ("Plate", point => point is { Calibration.IsPlate: true, Celsius: not 0 }),
        ("Cavity", point => point is { Calibration.IsPlate: false, Celsius: not 0 }),
        ("Below 0 °C", point => point.Celsius < 0),
        ("From 1 °C to 50 °C", point => point.Celsius is > 0 and <= 50),
        ("Above 500 °C", point => point.Celsius > 500),
    ];

    public string Name => "radiation-coverage";

    public string Summary => "How often the hidden correction of seeded radiation thermometers lies within the stated U. [BENCHES]";

    public static string WithTenPoints(string demo) =>
        Regex.Replace(demo, "(?m)^points = .*$", $"points = [{string.Join(", ", Enumerable.Range(1, 10).Select(i => $"\"{35 * i} °C\""))}]");

    /// <summary>For each point of one bench: the stated correction minus the hidden one, and U.</summary>
    public static IReadOnlyList<(double ErrorKelvin, double ExpandedKelvin)> Errors(string setup, int seed)
    {
        OfflineRun run = new OfflineRun(Job.Load(DemoJobs.Files("radiation", Setups[setup])), new RigOptions(seed)).Finish();
        var rig = (RadiationRig)run.Bench.Rig;
        return [.. run.Evaluate()[0].Result.Points.Select(point => (point.Correction - rig.CorrectionKelvin(point.NominalCelsius), point.ExpandedUncertainty))];
    }

    /// <summary>The same for one job from the whole range of inputs.</summary>
    public static IEnumerable<DrawnPoint> Drawn(int seed)
    {
        var calibration = new DrawnCalibration(Draws.For(seed, 0), anyDegree: true);
        return calibration.Job.Evaluate()[0].Points.Select(point =>
            new DrawnPoint(calibration, point.NominalCelsius, point.Deviation - calibration.Job.Truth(0, point), point.ExpandedUncertainty));
    }

    public void Run(string[] arguments, TextWriter report)
    {
        int benches = arguments is [string count] ? int.Parse(count) : 200;
        report.WriteLine($"{JobsPerBench * benches} seeded jobs from the whole range of inputs, as files.");
        report.WriteLine($"{"",-36}{"Points",7}{"Within U",10}{"RMS of error / u",18}{"Median U",10}");
        DrawnPoint[] drawn = [.. Enumerable.Range(1, JobsPerBench * benches).AsParallel().SelectMany(Drawn)];
        foreach ((string part, Func<DrawnPoint, bool> isIn) in Parts)
            Row(part, [.. drawn.Where(isIn).Select(point => (point.ErrorKelvin, point.ExpandedKelvin))]);
        report.WriteLine($"{benches} seeded benches for each set-up, four points each, through the firmware and the evaluation.");
        foreach (string setup in Setups.Keys)
            Row(setup, [.. Enumerable.Range(1, benches).AsParallel().SelectMany(seed => Errors(setup, seed))]);

        void Row(string name, List<(double Error, double U)> points)
        {
            if (points is [])
                return;
            double within = points.Average(point => Math.Abs(point.Error) <= point.U ? 1.0 : 0), rms = Math.Sqrt(points.Average(point => Math.Pow(2 * point.Error / point.U, 2)));
            report.WriteLine($"{name,-36}{points.Count,7}{within,10:P1}{rms,18:F2}{points.Select(point => point.U).Order().ElementAt(points.Count / 2),8:F2} K");
        }
    }

    private static string OnPlate(string demo) => demo.Replace("\"lab/cavity.toml\"", Plate);

    // The reference is the demo job's last table.
    private static string WithReference(string demo, string keys) => $"{demo.Split("[reference]")[0]}[reference]\n{keys}\n";
}
