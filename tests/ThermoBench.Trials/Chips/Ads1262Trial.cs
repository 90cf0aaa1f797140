using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Channels;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials.Comparison;

namespace ThermoBench.Trials.Chips;

/// <summary>An error against the hidden truth, and the expanded uncertainty that should cover it, in one unit.</summary>
internal readonly record struct Covered(double Error, double Expanded)
{
    public bool IsWithin => Math.Abs(Error) <= Expanded;
}

/// <summary>
/// One seeded bench whose ADS1262s are calibrated by the example's channel job. They are then used up to a year later, in a
/// room up to 5 K warmer or colder, with the readout files that the job wrote.
/// </summary>
internal sealed class Ads1262Trial
{
    private static readonly string Example =
        new StreamReader(typeof(Ads1262Trial).Assembly.GetManifestResourceStream("ads1262-channels.toml")!).ReadToEnd();

    // The example's channels, and two more for the references of a comparison.
    private static readonly string Channels = Example + Pt100Channel("ref1") + Pt100Channel("ref2");

    private readonly Job _channelJob =
        Job.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string> { ["job.toml"] = Channels }));
    private readonly RigOptions _later;
    private readonly ChannelRig _rig;

    public Ads1262Trial(int seed)
    {
        Reports = new OfflineRun(_channelJob, new RigOptions(seed)).Finish().Evaluate();
        Random random = Draws.For(seed, 0);
        _later = new RigOptions(seed) { SinceChannelJob = (random.Between(0.01, 1), random.Within(FrontEnds.Ads1262RoomKelvin)) };
        _rig = (ChannelRig)new OfflineRun(_channelJob, _later).Bench.Rig;
    }

    public IReadOnlyList<Report> Reports { get; }

    public string ReadoutText(string input) =>
        Reports.Single(report => ((ChannelResult)report.Result).Input == input).Files[CalibratedReadoutFile.Name];

    /// <summary>One reading of a Pt100, in K. The virtual resistor does not heat itself, so that term must not help.</summary>
    public Covered Prt(double celsius)
    {
        SensorCurve curve = CallendarVanDusen.Iec60751(100);
        curve.TrySignal(celsius, out double ohms);
        Covered inOhms = Read("prt1", curve, ohms);
        return new Covered(inOhms.Error / curve.Slope(celsius), inOhms.Expanded / curve.Slope(celsius));
    }

    /// <summary>One reading, in mV.</summary>
    public Covered Voltage(double millivolts) => Read("tc1", Thermocouple.Standard("S")!, millivolts);

    /// <summary>One reading, in mA.</summary>
    public Covered Current(double milliamperes) => Read("loop", new LoopCurve(), milliamperes);

    /// <summary>A whole comparison with the probe and both references on these chips, in K. Null if the board's checks halt it.</summary>
    public Covered[]? Comparison()
    {
        var run = new OfflineRun(BatchJobs.Of(1, "'0 °C', '100 °C', '200 °C'", ReadoutText), _later);
        run.Bench.RunUntil(status => status.Outcome.Length > 0 || status.Fault.Length > 0, TimeSpan.FromDays(2));
        if (run.Bench.Status.Fault is Procedures.Comparison.ComparisonChecks.Stability or Procedures.Comparison.ComparisonChecks.Uniformity)
            return null;
        HiddenProbe probe = ((ComparisonRig)run.Bench.Rig).Hidden["probe 1"];
        return
        [
            .. from point in run.Finish().Evaluate().Single().Result.Points
               select new Covered(point.DeviationKelvin - probe.DeviationKelvin(point.ReferenceCelsius), point.ExpandedUncertaintyKelvin),
        ];
    }

    private static string Pt100Channel(string input) =>
        $"\n[[channels]]\ninput = '{input}'\nreadout = 'ads1262'\nserial = '{input}'\ndrift = '15 ppm'\n";

    private Covered Read(string input, SensorCurve curve, double truth)
    {
        var files = JobFiles.FromSnapshot("readout.toml", new Dictionary<string, string> { ["readout.toml"] = ReadoutText(input) });
        Readout readout = TomlSection.Load(files, ReadoutKeys.Readout, ReadoutFile.Read);
        _rig.Connected[input] = truth;
        Fault fault = _rig.Inputs[input].Read(out long millionths);
        if (fault != Fault.None || !curve.TryCelsius(truth, out double celsius))
            throw new InvalidOperationException($"{input} gives no temperature at {truth}; its fault is {Faults.Name(fault)}.");
        IEnumerable<Term> terms = readout.Terms(new Thermometer(new Identity(input), input, curve, input), celsius);
        double variance = terms.Where(term => term.Symbol != "δt_sh").Sum(term => Math.Pow(term.StandardUncertaintyKelvin, 2));
        return new Covered(readout.Correct(millionths / 1e6, curve.Signal, input) - truth, 2 * Math.Sqrt(variance) * curve.Slope(celsius));
    }
}
