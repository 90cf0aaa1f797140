using ThermoBench.Simulator.Heat;

namespace ThermoBench.Simulator.Rigs;

/// <summary>
/// A thermostat as it really is. Its bulb has two time constants, its snap comes a little elsewhere each time, and its contact
/// bounces, and now and then flickers as the machine beside it shakes.
/// </summary>
internal sealed class HiddenSwitch(Random random, double ambientCelsius)
{
    private const int BounceMilliseconds = 400;
    private const double FlickerShare = 0.0005;

    // Of the lag: the part that is the fill's, behind that of the wall.
    private readonly double _fillShare = random.Between(0.05, 0.35);
    private readonly Random _shaking = new(random.Next());
    private double _wallCelsius = ambientCelsius;
    private double _fillCelsius = ambientCelsius;
    private double _snapKelvin;
    private long _snappedAt = -BounceMilliseconds;

    /// <summary>The mean temperature at which it trips when there is no lag.</summary>
    public required double TripCelsius { get; set; }

    public required double ResetCelsius { get; set; }

    public required bool TripsRising { get; init; }

    public required bool IsNormallyClosed { get; set; }

    /// <summary>The sum of its time constants, by which it trails a steady ramp.</summary>
    public double LagSeconds { get; set; } = random.Between(5, 90);

    /// <summary>The standard deviation of one snap.</summary>
    public double ScatterKelvin { get; set; } = random.Between(0.01, 0.1);

    /// <summary>A fault: once it has tripped, its contact is welded.</summary>
    public bool Sticks { get; set; }

    public bool IsTripped { get; set; }

    public void StepOneSecond(double celsius, long milliseconds)
    {
        _wallCelsius += (celsius - _wallCelsius) / (1 + ((1 - _fillShare) * LagSeconds));
        _fillCelsius += (_wallCelsius - _fillCelsius) / (1 + (_fillShare * LagSeconds));
        double beyond = (TripsRising ? 1 : -1) * (_fillCelsius - _snapKelvin - (IsTripped ? ResetCelsius : TripCelsius));
        if (IsTripped ? beyond > 0 || Sticks : beyond < 0)
            return;
        (IsTripped, _snappedAt, _snapKelvin) = (!IsTripped, milliseconds, random.Gaussian(ScatterKelvin));
    }

    public bool IsClosed(long milliseconds)
    {
        bool errs = _shaking.NextDouble() < (milliseconds - _snappedAt < BounceMilliseconds ? 0.5 : FlickerShare);
        return IsTripped ^ IsNormallyClosed ^ errs;
    }
}
