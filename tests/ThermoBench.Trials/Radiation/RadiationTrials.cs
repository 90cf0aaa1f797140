using System.Text.RegularExpressions;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Trials.Radiation;

internal sealed record DrawnPoint(DrawnCalibration Calibration, double Celsius, double ErrorKelvin, double ExpandedKelvin);

/// <summary>Holds radiation thermometers' certificates against the simulator's hidden correction.</summary>
internal static class RadiationTrials
{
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

    private static string OnPlate(string demo) => demo.Replace("\"lab/cavity.toml\"", Plate);

    // The reference is the demo job's last table.
    private static string WithReference(string demo, string keys) => $"{demo.Split("[reference]")[0]}[reference]\n{keys}\n";
}
