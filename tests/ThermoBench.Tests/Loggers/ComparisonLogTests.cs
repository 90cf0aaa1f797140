using System.Text;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Tests.Loggers;

/// <summary>The demonstration's three Pt100s, on a log in which the block stands at each point for 20 minutes.</summary>
public sealed class ComparisonLogTests
{
    private const string Logger = "\n[logger.channels]\nreference_1 = '101'\nreference_2 = '102'\nprobe_1 = '103'\nprobe_2 = '104'\nprobe_3 = '105'\n";
    private const int StaySeconds = 1200;

    private static readonly DateTimeOffset Morning = new(2026, 3, 2, 8, 0, 0, TimeSpan.Zero);

    private double[] _stays = [50, 110, 170, 230, 290, 350, 170];
    private IReadOnlyList<string> _account = [];

    [Fact]
    public void A_cycle_that_fails_its_check_is_kept_and_taken_again_after_the_pause()
    {
        double closing = ClosingSeconds();
        (Job job, ReadingSet readings) = Read(error: (channel, seconds) => channel == 101 && seconds == closing ? 0.1 : 0);

        Window[] tries = [.. readings.Windows.Where(window => window.IsAt(50))];
        Assert.Equal(["stability: a difference of 0.1 K against a limit of 0.04 K", null], tries.Select(window => window.Rejected));
        Assert.Equal(300, tries[1].Samples[0].Seconds - tries[0].Samples[^1].Seconds);
        Assert.Contains(_account, line => line.EndsWith("'point' at 50 °C, rejected (stability: a difference of 0.1 K against a limit of 0.04 K)", StringComparison.Ordinal));
        var result = (ComparisonResult)job.Evaluate(readings, null)[0].Result;
        Assert.Equal(50, Assert.Single(result.Rejected).NominalCelsius);
        Assert.Equal(0, result.Points[0].Deviation, 1e-5);
    }

    [Theory]
    [InlineData("[readings]\npause = '2 min'", 3, false)]
    [InlineData("[readings]\ntries = 1", 1, false)]
    [InlineData("[readings]\npause = '20 min'", 1, true)]
    public void When_no_try_passes_the_last_needs_a_reason(string table, int tries, bool outOfTime)
    {
        static double Apart(int channel, double seconds) => channel == 102 && seconds < StaySeconds ? 0.2 : 0;
        (Job job, ReadingSet readings) = Read(table, Apart);
        Assert.Equal(tries, readings.Windows.Count(window => window.IsAt(50)));
        Assert.Equal(outOfTime, _account.Any(line => line.Contains("no time for another try")));
        Assert.Contains("uniformity: a difference of 0.2 K", Assert.Throws<BadInputException>(() => job.Evaluate(readings, null)).Cause);

        (job, readings) = Read(table + "\n[accept]\nuniformity = 'A worn insert'", Apart);
        Assert.Equal(tries - 1, ((ComparisonResult)job.Evaluate(readings, null)[0].Result).Rejected.Count);
    }

    [Fact]
    public void A_named_time_is_tried_again_within_its_range()
    {
        ReadingSet readings = Read("[[logger.window]]\ntest = 'point'\nsetpoint = '50 °C'\nfrom = '08:10'\nto = '08:19'", (channel, seconds) => channel == 101 && seconds == 680 ? 0.1 : 0).Readings;
        Assert.Equal(Morning.AddSeconds(680 + 300), readings.Start.Value.AddSeconds(readings.Accepted.First().Samples[0].Seconds.Value));
    }

    [Fact]
    public void A_probe_that_breaks_costs_only_its_own_points_even_if_it_never_worked()
    {
        (Job job, ReadingSet readings) = Read(error: (channel, seconds) => channel == 104 && seconds >= 5 * StaySeconds ? double.NaN : 0);
        Assert.Equal([6, 5, 6], job.Evaluate(readings, null).Select(report => report.Result.Points.Count));
        readings = Read(error: (channel, _) => channel == 104 ? double.NaN : 0).Readings;
        Assert.Equal([6, 0, 6], job.Evaluate(readings, null).Select(report => report.Result.Points.Count));
    }

    // Two readings from one side would show no hysteresis, and leave it out of the uncertainty.
    [Theory]
    [InlineData("'repeat' at 170 °C must be reached from above", 50.0, 110.0, 170.0, 230.0, 290.0, 350.0, 80.0, 170.0)]
    [InlineData("'point' at 170 °C must be reached from below", 50.0, 110.0, 230.0, 170.0, 290.0, 350.0, 170.0)]
    public void Hysteresis_needs_its_point_from_both_sides(string cause, params double[] stays)
    {
        _stays = stays;
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read()).Cause);
    }

    [Fact]
    public void A_reference_in_degrees_is_said_to_skip_its_curve_and_a_probe_in_degrees_is_refused()
    {
        string told = Assert.Single(Read().Readings.EventSentences.English(), line => line.StartsWith("The reference 1 was logged as a temperature", StringComparison.Ordinal));
        Assert.Contains(told, _account);
        string cause = Assert.Throws<BadInputException>(() => Read(probeUnit: "C")).Cause;
        Assert.All(["probe 1", "Log it in ohm", "indicating"], part => Assert.Contains(part, cause));
    }

    [Fact]
    public void Reversal_is_refused_with_the_keys_to_remove()
    {
        var job = Job.Load(DemoJobs.Files("thermocouple", text => text + Logger));
        byte[] log = Encoding.UTF8.GetBytes("Time,101 (VDC),102 (VDC),103 (VDC),104 (VDC),105 (VDC)\n2026-03-02 08:00,0,0,0,0,0");
        string cause = Assert.Throws<BadInputException>(() => job.ReadingsIn("log.csv", log)).Cause;
        Assert.All(["'reversal' and 'switch_emf'", "readings file"], part => Assert.Contains(part, cause));
    }

    /// <summary>When an undisturbed log has the last reading of its first cycle.</summary>
    private double ClosingSeconds()
    {
        ReadingSet readings = Read().Readings;
        return (readings.Start.Value - Morning).TotalSeconds + readings.Windows[0].Samples[^1].Seconds.Value;
    }

    /// <param name="error">In kelvins, by channel and time; NaN for an overload.</param>
    private (Job Job, ReadingSet Readings) Read(string tables = "", Func<int, double, double> error = null, string probeUnit = "OHM")
    {
        var log = new StringBuilder($"Scan,Time,101 (C),102 (C),103 ({probeUnit}),104 ({probeUnit}),105 ({probeUnit})\n");
        for (int seconds = 0; seconds < _stays.Length * StaySeconds; seconds += 10)
        {
            log.Append($"1,{Morning.AddSeconds(seconds):yyyy-MM-dd HH:mm:ss}");
            for (int channel = 101; channel <= 105; channel++)
            {
                double t = _stays[seconds / StaySeconds] + (error?.Invoke(channel, seconds) ?? 0);
                log.Append($",{(double.IsNaN(t) ? 9.9e37 : channel <= 102 ? t : 100 * (1 + (3.9083e-3 * t) - (5.775e-7 * t * t)))}");
            }

            log.Append('\n');
        }

        var job = Job.Load(DemoJobs.Files("prt", text => text + Logger + tables));
        return (job, job.ReadingsIn("log.csv", Encoding.UTF8.GetBytes(log.ToString()), out _account));
    }
}
