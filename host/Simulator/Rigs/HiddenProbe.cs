using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Heat;

namespace ThermoBench.Simulator.Rigs;

/// <summary>A thermometer under test: how it really departs from its nominal curve, and what a calibration gets in the way of that.</summary>
internal sealed class HiddenProbe
{
    private const double WireMillimetres = 170;
    private const double JunctionStemMillimetres = 10;

    private readonly SensorCurve _curve;
    private readonly double _usualDepthMillimetres;
    private readonly double _ambientCelsius;
    private readonly (double Cosine, double Sine) _wire;
    private readonly double _hysteresis;
    private (double Bow, double Wave, double WaveKelvin, double Phase) _shape;
    private (double Offset, double Slope) _line;
    private double _depthMillimetres;
    private double _junctionLoss;
    private double _power = 1;
    private double _highestCelsius = double.MinValue;

    public HiddenProbe(SensorCurve curve, double depthMillimetres, double ambientCelsius, Random random)
    {
        (_curve, _usualDepthMillimetres, _depthMillimetres, _ambientCelsius) = (curve, depthMillimetres, depthMillimetres, ambientCelsius);
        bool couple = curve.Signal == Shared.Curves.Signal.Millivolts;
        double size = !couple ? 0.25 : curve.Slope(600) < 0.02 ? 1 / 3.0 : 1;
        _line = (couple ? 0 : random.Within(0.2), random.Within(0.004 * size));

        // No polynomial of low order follows the wave.
        _shape = (random.Within(2e-6 * size), random.Between(0.1, 0.4) * size * (couple ? 1 : 0.4),
            random.Between(450, 900) * (couple ? 1 : 0.5), random.Within(Math.PI));

        // At any one depth, a fifth of class 2's share of the emf, as a standard deviation.
        _wire = couple ? (random.Gaussian(0.0015 * size), random.Gaussian(0.0015 * size)) : (0, 0);
        _hysteresis = couple ? 0 : random.Between(0, 1e-4);
        SelfHeatingKelvin = curve.Signal == Shared.Curves.Signal.Ohms ? random.Between(0.002, 0.008) : 0;
        StemMillimetres = random.Between(8, 14);
        Place = random.Within(1);
    }

    /// <summary>Where it sits within the medium's uniformity, from −1 to 1.</summary>
    public double Place { get; }

    /// <summary>The depth over which its stem's loss falls by e.</summary>
    public double StemMillimetres { get; set; }

    /// <summary>At the usual current.</summary>
    public double SelfHeatingKelvin { get; set; }

    /// <summary>What a calibration is to find: that of its mean wire, fully immersed, with no current, on the way up.</summary>
    public double DeviationKelvin(double celsius) =>
        _line.Offset + (celsius * (_line.Slope + (celsius * _shape.Bow)))
            + (_shape.Wave * (Math.Sin((Math.Tau * celsius / _shape.WaveKelvin) + _shape.Phase) - Math.Sin(_shape.Phase)));

    public void Arrange(double? depthMillimetres, double? junctionDepthMillimetres, double power)
    {
        _depthMillimetres = depthMillimetres ?? _usualDepthMillimetres;
        _junctionLoss = junctionDepthMillimetres is { } depth ? Math.Exp(-depth / JunctionStemMillimetres) : 0;
        _power = power;
    }

    /// <summary>Gives it one deviation at all temperatures, in place of the one that was drawn.</summary>
    public void Fix(double kelvin) => (_line, _shape) = ((kelvin, 0), _shape with { Bow = 0, Wave = 0 });

    /// <summary>Takes out nine tenths of its zero and span errors.</summary>
    public void Adjust() => (_line, _highestCelsius) = ((_line.Offset / 10, _line.Slope / 10), double.MinValue);

    /// <summary>In Ω, mV or °C.</summary>
    public double Signal(double celsius, double junctionCelsius)
    {
        _highestCelsius = Math.Max(_highestCelsius, celsius);
        double sensed = celsius - (Math.Exp(-_depthMillimetres / StemMillimetres) * (celsius - _ambientCelsius))
            + (_power * SelfHeatingKelvin) + (_hysteresis * (_highestCelsius - celsius));
        double angle = Math.Tau * _depthMillimetres / WireMillimetres,
            wire = 1 + (_wire.Cosine * Math.Cos(angle)) + (_wire.Sine * Math.Sin(angle));
        return _curve is Thermocouple
            ? wire * (Own(sensed) - Own(junctionCelsius + (_junctionLoss * (_ambientCelsius - junctionCelsius))))
            : Own(sensed);
    }

    private double Own(double celsius)
    {
        _curve.TrySignal(Math.Clamp(celsius + DeviationKelvin(celsius), _curve.MinCelsius, _curve.MaxCelsius), out double signal);
        return signal;
    }
}
