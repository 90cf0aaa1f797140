using ThermoBench.Trials.Radiation;

namespace ThermoBench.Benchmarks;

/// <summary>How often a radiation thermometer's certificate covers the simulator's hidden correction.</summary>
internal sealed class RadiationCoverage : IBenchmark
{
    private const int JobsPerBench = 10;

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

    public void Run(string[] arguments, TextWriter report)
    {
        int benches = arguments is [string count] ? int.Parse(count) : 200;
        report.WriteLine($"{JobsPerBench * benches} seeded jobs from the whole range of inputs, as files.");
        report.WriteLine($"{"",-36}{"Points",7}{"Within U",10}{"RMS of error / u",18}{"Median U",10}");
        DrawnPoint[] drawn = [.. Enumerable.Range(1, JobsPerBench * benches).AsParallel().SelectMany(RadiationTrials.Drawn)];
        foreach ((string part, Func<DrawnPoint, bool> isIn) in Parts)
            Row(part, [.. drawn.Where(isIn).Select(point => (point.ErrorKelvin, point.ExpandedKelvin))]);
        report.WriteLine($"{benches} seeded benches for each set-up, four points each, through the firmware and the evaluation.");
        foreach (string setup in RadiationTrials.Setups.Keys)
            Row(setup, [.. Enumerable.Range(1, benches).AsParallel().SelectMany(seed => RadiationTrials.Errors(setup, seed))]);

        void Row(string name, List<(double Error, double U)> points)
        {
            if (points is [])
                return;
            double within = points.Average(point => Math.Abs(point.Error) <= point.U ? 1.0 : 0), rms = Math.Sqrt(points.Average(point => Math.Pow(2 * point.Error / point.U, 2)));
            report.WriteLine($"{name,-36}{points.Count,7}{within,10:P1}{rms,18:F2}{points.Select(point => point.U).Order().ElementAt(points.Count / 2),8:F2} K");
        }
    }
}
