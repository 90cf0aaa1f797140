using ThermoBench.Shared.Stability;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Sequencing;

public class StabilityTests
{
    private static readonly StabilityRule Rule = StabilityRule.ForBand(300, 0.05);

    [Fact]
    public void A_steady_temperature_is_stable_after_one_window_and_no_sooner() => Assert.Equal(300, StableAt(_ => 100));

    [Fact]
    public void Span_and_drift_of_a_ramp_are_those_of_its_line()
    {
        var detector = new StabilityDetector(Rule, 0);
        for (int second = 0; second <= 300; second += 5)
            detector.Add(second * 1000L, second * 0.001);
        Assert.Equal(0.3, detector.DriftKelvin, 1e-12);
        Assert.Equal(0.27, detector.SpanKelvin, 1e-12);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(300)]
    [InlineData(900)]
    [InlineData(1800)]
    public void An_exponential_approach_is_within_the_band_when_it_is_called_stable(double timeConstantSeconds)
    {
        double Left(int second) => 20 * Math.Exp(-second / timeConstantSeconds);
        Assert.InRange(Left(StableAt(second => 100 - Left(second)).Value), 0, Rule.BandKelvin);
    }

    [Fact]
    public void Hunting_with_no_drift_fails_on_span() => Assert.Null(StableAt(second => 100 + (0.1 * Math.Cos(2 * Math.PI * second / 150))));

    [Fact]
    public void A_flickering_last_digit_is_stable_only_on_a_display()
    {
        static double? Display(int second) => second / 100 % 2 * 0.1;
        Assert.Equal(300, StableAt(Display, resolutionKelvin: 0.1));
        Assert.Null(StableAt(Display));
    }

    [Fact]
    public void A_gap_in_the_readings_starts_the_window_again() => Assert.Equal(700, StableAt(second => second is > 200 and < 400 ? null : 100));

    [Fact]
    public void Seeded_blocks_are_read_neither_too_soon_nor_much_later_than_an_observer_of_the_truth_would()
    {
        List<SettlingTrial> trials = [.. Enumerable.Range(1, 40).Select(SettlingTrial.Run)];
        Assert.DoesNotContain(trials, trial => trial.FalseStart);
        Assert.InRange(trials.Select(trial => (double)trial.Wait / trial.ObserverWait).Order().ElementAt(20), 0.8, 1.25);
    }

    private static int? StableAt(Func<int, double?> celsius, double resolutionKelvin = 0)
    {
        var detector = new StabilityDetector(Rule, resolutionKelvin);
        for (int second = 0; second < 20_000; second += 5)
        {
            if (celsius(second) is { } value)
                detector.Add(second * 1000L, value);
            if (detector.IsStable)
                return second;
        }

        return null;
    }
}
