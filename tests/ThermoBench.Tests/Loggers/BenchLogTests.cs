using System.Text;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Loggers;

/// <summary>A logger on the terminals of a virtual bench, against that bench's own run.</summary>
public sealed class BenchLogTests
{
    [Theory]
    [InlineData("block", 1)]
    [InlineData("block", 2)]
    [InlineData("prt", 1)]
    [InlineData("thermocouple", 1)]
    [InlineData("radiation", 1)]
    public void A_log_gives_the_result_of_the_bench_that_it_was_taken_on(string demo, int seed)
    {
        // A log cannot show a reversal. Two detectors on different noise find stability minutes apart, so the bench holds
        // the source for longer than the log's job needs, as an operator has to.
        // A cycle has too few readings to average out a MAX31865's noise, which would hide a difference, so the PRTs are on the bridge.
        string Plain(string job) => job.Replace("reversal = true", "").Replace("switch_emf = \"0.5 µV\"", "").Replace("lab/max31865.toml", demo == "prt" ? "lab/resistance-bridge.toml" : "lab/max31865.toml");
        var run = new OfflineRun(Job.Load(DemoJobs.Files(demo, job => Plain(job) + "\n[settle]\nwindow = \"15 min\"\n" + (demo == "block" ? "[series]\nduration = \"25 min\"\n" : ""))), new RigOptions(seed));
        PlanChannel[] channels = [.. run.Plan.Channels.Where(channel => !channel.Name.EndsWith("detector", StringComparison.Ordinal))];
        byte[] log = Record(run, channels);

        ReadingSet own = run.Readings;
        string logger = $"\n[logger.channels]\n{string.Concat(channels.Select((channel, index) => $"\"{channel.Name}\" = \"{101 + index}\"\n"))}{Notebook(own, channels)}";
        var job = Job.Load(DemoJobs.Files(demo, text => Plain(text) + logger));
        ReadingSet logged = job.ReadingsIn("log.csv", log);

        static IEnumerable<(string, double, string)> Windows(ReadingSet readings) => readings.Accepted.Select(window => (window.Test, window.SetpointCelsius, window.Position));
        Assert.Equal(Windows(own), Windows(logged));
        (PointResult[] expected, PointResult[] actual) = ([.. run.Evaluate().SelectMany(report => report.Result.Points)], [.. job.Evaluate(logged, null).SelectMany(report => report.Result.Points)]);
        Assert.Equal(expected.Length, actual.Length);
        foreach ((PointResult bench, PointResult fromLog) in expected.Zip(actual))
        {
            TestContext.Current.TestOutputHelper.WriteLine($"{bench.NominalCelsius} °C: {bench.Deviation:G4} and {fromLog.Deviation:G4}, U {bench.ExpandedUncertainty:G3} and {fromLog.ExpandedUncertainty:G3}");

            // The two read at other moments, so they differ by noise and by the source's fluctuation, which are parts of u.
            Assert.Equal(bench.Deviation, fromLog.Deviation, 0.5 * bench.StandardUncertainty);

            TestContext.Current.TestOutputHelper.WriteLine(string.Join("; ", bench.Budget.Zip(fromLog.Budget, (a, b) => $"{a.Symbol} {a.Contribution:G2} {b.Contribution:G2}")));

            // A block's stability is the range of single readings, which can differ only by whole codes of the MAX31865.
            double Range(PointResult point) => demo == "block" ? point.Budget.Single(row => row.Symbol == "δt_V").StandardUncertainty : 0;

            // The log is read up to 20 minutes sooner, while the insert still creeps. Each series may lag by the rule's drift,
            // in opposite senses, which adds as much to the half-width of the hysteresis.
            double Hysteresis(PointResult point) => demo == "block" ? point.Budget.Single(row => row.Symbol == "δt_H").StandardUncertainty : 0;
            Assert.Equal(Hysteresis(bench), Hysteresis(fromLog), run.Plan.Header.Number("drift") / Math.Sqrt(3));
            double Rest(PointResult point) => Math.Sqrt(Math.Pow(point.StandardUncertainty, 2) - Math.Pow(Range(point), 2) - Math.Pow(Hysteresis(point), 2));
            Assert.Equal(Rest(bench), Rest(fromLog), 0.1 * Rest(bench));
            Assert.InRange(Math.Round((Range(bench) - Range(fromLog)) * Math.Sqrt(12) / 0.036), -1, 1);
        }
    }

    private static byte[] Record(OfflineRun run, PlanChannel[] channels)
    {
        var log = new StringBuilder("Scan,Time" + string.Concat(channels.Select((channel, index) => $",{101 + index} ({SignalTable.Of(channel.Signal).Word})")) + "\n");
        long due = 0;
        run.Bench.RunUntil(
            status =>
            {
                if (run.Bench.Clock.Milliseconds >= due)
                {
                    due = run.Bench.Clock.Milliseconds + 10_000;
                    log.Append($"1,{OfflineRun.Morning.AddMilliseconds(run.Bench.Clock.Milliseconds):yyyy-MM-dd HH:mm:ss.fff}").AppendJoin("", channels.Select(channel => $",{Read(run.Bench.Rig, channel):F6}")).Append('\n');
                }

                return status.Outcome.Length > 0 || status.State == BenchState.Halted;
            },
            TimeSpan.FromDays(7));
        run.Finish();
        return Encoding.UTF8.GetBytes(log.ToString());
    }

    /// <summary>Through the bench's own converters, so that the log has their errors and their noise.</summary>
    private static double Read(Simulator.Rigs.Rig rig, PlanChannel channel) =>
        channel.Input == PlanChannel.SourceInput ? Math.Round(rig.Block.IndicationCelsius, rig.Source.Panel.Places)
        : channel.IsManual ? rig.SignalOf(channel)
        : rig.Inputs[channel.Input].Read(out long millionths) == Fault.None ? millionths / 1e6 : 9.9e37;

    /// <summary>What an operator would note: the times of the steps by hand, and what the logger cannot read.</summary>
    private static string Notebook(ReadingSet own, PlanChannel[] logged)
    {
        var notes = new StringBuilder();
        string Time(double? seconds) => $"{own.Start.Value.ToUniversalTime().AddSeconds(seconds.Value):yyyy-MM-dd HH:mm:ss.fff}";
        foreach (Window window in own.Accepted.Where(window => window.Test is not ("rising" or "falling" or "stability" or "point" or "repeat")))
        {
            string head = $"[[logger.window]]\ntest = \"{window.Test}\"\nposition = \"{window.Position}\"\n{(window.SetpointCelsius == 0 ? "" : $"setpoint = \"{window.SetpointCelsius} °C\"\n")}";
            ILookup<bool, Sample> samples = window.Samples.ToLookup(sample => logged.Any(channel => channel.Name == sample.Channel));
            foreach (IGrouping<string, Sample> aimed in samples[true].GroupBy(sample => window.Test == "comparison" ? $"channel = \"{sample.Channel}\"\n" : ""))
                notes.Append($"{head}{aimed.Key}from = \"{Time(aimed.Min(sample => sample.Seconds) - 10)}\"\nto = \"{Time(aimed.Max(sample => sample.Seconds))}\"\n");
            foreach (Sample typed in samples[false].Where(sample => sample.Signal == Signal.Celsius))
                notes.Append($"{head}typed = {{ \"{typed.Channel}\" = \"{typed.Value} °C\" }}\n");
        }

        return notes.ToString();
    }
}
