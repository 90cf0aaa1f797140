using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Stability;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Loggers;

/// <summary>The board's stability detectors, one for each logged thermometer of a settle step, fed from a log.</summary>
internal sealed class StabilityWatch
{
    private const int BandsThatLeave = 5;

    private readonly LogThermometers _thermometers;
    private readonly StabilityDetector[] _detectors;
    private readonly double[] _seenSeconds;
    private double _lastSeconds = double.NaN;
    private double _slotSeconds;

    public StabilityWatch(LogThermometers thermometers, Line settle)
    {
        Line limits = settle.Has("window") ? settle : thermometers.Plan.Header;
        Rule = new StabilityRule((int)limits.Integer("window"), limits.Number("band"), limits.Number("span"), limits.Number("drift"));
        (_thermometers, Channels) = (thermometers, thermometers.Judged(settle));
        _detectors = new StabilityDetector[Channels.Length];
        _seenSeconds = new double[Channels.Length];
        Celsius = new double[Channels.Length];
        Restart();
    }

    public StabilityRule Rule { get; }

    public PlanChannel[] Channels { get; }

    /// <summary>Of the latest row, by channel; NaN where it has none.</summary>
    public double[] Celsius { get; }

    /// <summary>A tenth of the rule's window. The detector takes one mean of each, and judges when it ends.</summary>
    public double BinSeconds => Rule.WindowSeconds / 10.0;

    public bool IsStable { get; private set; }

    /// <summary>The latest window passes the rule's test of span, whatever the finer tests say.</summary>
    public bool IsWithinSpan { get; private set; }

    public bool IsWithinDrift =>
        _detectors.Zip(Channels).All(pair => Math.Abs(pair.First.DriftKelvin) <= Rule.DriftKelvin + (1.5 * pair.Second.ResolutionKelvin));

    /// <summary>The log, or one of the thermometers, has had no reading for two bins.</summary>
    public bool HasGap { get; private set; }

    public void Restart()
    {
        for (int i = 0; i < _detectors.Length; i++)
            _detectors[i] = new StabilityDetector(Rule, Channels[i].ResolutionKelvin);
    }

    public void Add(int row)
    {
        double seconds = _thermometers.Log.Seconds[row], interval = _thermometers.Log.IntervalSeconds;
        double step = double.IsNaN(_lastSeconds) ? 0 : seconds - _lastSeconds;

        // Where a bin holds a row or two, jitter would leave bins empty. So rows go by their slots, as on a board.
        _slotSeconds += interval > BinSeconds / 2 ? Math.Round(step / interval) * Math.Min(interval, BinSeconds) : step;
        (_lastSeconds, IsStable, IsWithinSpan, HasGap) = (seconds, true, true, false);
        for (int i = 0; i < _detectors.Length; i++)
        {
            HasGap |= seconds - _seenSeconds[i] > 2 * BinSeconds;
            if (!double.IsNaN(Celsius[i] = _thermometers.Celsius(Channels[i], row)))
            {
                _detectors[i].Add((long)Math.Round(1000 * _slotSeconds), Celsius[i]);
                _seenSeconds[i] = seconds;
            }

            IsStable &= _detectors[i].IsStable && !double.IsNaN(Celsius[i]);
            IsWithinSpan &= _detectors[i].HasWindow && _detectors[i].SpanKelvin <= Rule.SpanKelvin + Channels[i].ResolutionKelvin;
        }
    }

    /// <summary>Whether a thermometer is now further from its level than noise or a controller's cycle could take it.</summary>
    public bool HasLeft(double[] levelsCelsius)
    {
        for (int i = 0; i < Channels.Length; i++)
        {
            if (Math.Abs(Celsius[i] - levelsCelsius[i]) > (BandsThatLeave * Rule.BandKelvin) + (2 * Channels[i].ResolutionKelvin))
                return true;
        }

        return false;
    }
}
