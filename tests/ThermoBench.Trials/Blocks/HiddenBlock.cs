using ThermoBench.Simulator.Heat;

namespace ThermoBench.Trials.Blocks;

/// <summary>
/// A dry block whose temperatures are known everywhere. It shares none of the guides' approximations: its gradients grow with
/// radiation as well as with conduction, its axial profile is that of a fin, and a sensor averages over its length.
/// </summary>
internal sealed class HiddenBlock
{
    private readonly double _ambientCelsius, _offsetKelvin, _slope, _bow, _radiant, _finMillimetres, _endLoss, _tilt;
    private readonly double _hysteresis, _loading, _rippleKelvin, _rippleMinutes, _stepKelvin, _stepPhase;
    private readonly double[] _radial;

    /// <summary>Each effect is drawn over two powers of ten, so that any of them may dominate.</summary>
    public HiddenBlock(Random random, double ambientCelsius, double stepKelvin, int borings)
    {
        double Size(double most) => most * Math.Pow(10, random.Between(-2, 0));
        (_ambientCelsius, _stepKelvin, _stepPhase) = (ambientCelsius, stepKelvin, random.Between(0, 1000));
        (_offsetKelvin, _slope, _bow) = (random.Within(0.5), random.Within(0.2), random.Within(0.01));
        (_radiant, _finMillimetres) = (random.Between(0, 0.005), random.Between(40, 200));
        (_endLoss, _tilt) = (Size(0.1), random.Within(Size(0.05)));
        (_hysteresis, _loading) = (Size(0.03), -Size(0.05));
        (_rippleKelvin, _rippleMinutes) = (Size(0.1), random.Between(0.7, 9));
        double radial = Size(0.05);
        _radial = [.. Enumerable.Range(0, borings).Select(_ => random.Within(radial))];
    }

    /// <summary>What the controller's hunting and the room add to every boring at one moment.</summary>
    public double FluctuationKelvin(double setpointCelsius, double minutes, Random random) =>
        _rippleKelvin * (0.5 + (Math.Abs(Loss(setpointCelsius)) / 6)) * (Math.Sin(2 * Math.PI * minutes / _rippleMinutes) + random.Gaussian(0.3));

    /// <summary>The mean temperature of a sensor while the display shows the setpoint.</summary>
    /// <param name="direction">1 after rising, −1 after falling, 0 for the mean of the two.</param>
    public double Celsius(double setpointCelsius, double fromMillimetres, double lengthMillimetres, int boring = 0, int direction = 1, bool loaded = false)
    {
        const int Slices = 10;
        double Axial(double height) => (_tilt * height / 40) - (_endLoss * (Math.Cosh(height / _finMillimetres) - 1) / (Math.Cosh(40 / _finMillimetres) - 1));
        double axial = Enumerable.Range(0, Slices).Average(slice => Axial(fromMillimetres + (lengthMillimetres * (slice + 0.5) / Slices)));
        double x = (setpointCelsius - _ambientCelsius) / 100, loss = Loss(setpointCelsius);
        double error = _offsetKelvin + (x * (_slope + (x * _bow)));
        return setpointCelsius - error + (loss * (axial + _radial[boring] + (loaded ? _loading : 0))) - (direction * _hysteresis * Math.Abs(x));
    }

    /// <summary>Where, within one step of the display, the controller comes to rest on a later day.</summary>
    public double WithinStepKelvin(double setpointCelsius) => _stepKelvin * ((((setpointCelsius + _stepPhase + 300) * 0.618034) % 1) - 0.5);

    // In units of the heat that conduction takes at 100 K above ambient.
    private double Loss(double celsius) =>
        ((celsius - _ambientCelsius) / 100) + (_radiant * (Math.Pow((celsius + 273.15) / 300, 4) - Math.Pow((_ambientCelsius + 273.15) / 300, 4)));
}
