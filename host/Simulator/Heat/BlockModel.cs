namespace ThermoBench.Simulator.Heat;

/// <summary>
/// A block, bath or furnace in steps of one second: a rate-limited ramp, a second-order control loop, the insert's lag
/// and a slow soak, with the gradients and errors of its traits on top.
/// </summary>
internal sealed class BlockModel(BlockTraits traits, int seed) : IController
{
    private const double WanderSeconds = 60;
    private const double LoadingSeconds = 90;

    // The ramp over which the control sensor's hysteresis goes from one side to the other.
    private const double ReversalKelvin = 8;

    private readonly Random _random = Draws.For(seed, 2);
    private double _ramp = traits.AmbientCelsius;
    private double _sensor = traits.AmbientCelsius;
    private double _sensorPerSecond;
    private double _insert = traits.AmbientCelsius;
    private double _soak = traits.AmbientCelsius;
    private double _wander;
    private double _direction;
    private double _load;
    private long _seconds;

    public BlockTraits Traits => traits;

    public double SetpointCelsius { get; set; } = traits.AmbientCelsius;

    public bool Controlling { get; set; } = true;

    /// <summary>False while the bench's interlock is open.</summary>
    public bool Powered { get; set; } = true;

    /// <summary>A fault: the heater stays on whatever the controller asks.</summary>
    public bool HeaterStuckOn { get; set; }

    /// <summary>A fault: the heater gives nothing.</summary>
    public bool HeaterBroken { get; set; }

    /// <summary>A fault that the controller does not see, added to every boring.</summary>
    public double DisturbanceKelvin { get; set; }

    /// <summary>Every free boring holds a thermometer or a rod.</summary>
    public bool Loaded { get; set; }

    /// <summary>The present departure from the mean that hunting and wander make.</summary>
    public double FluctuationKelvin { get; private set; }

    public double IndicationCelsius => _sensor + (0.5 * FluctuationKelvin);

    /// <summary>The metal's temperature now.</summary>
    public double Celsius(double heightMillimetres, int boring) =>
        Zone(_insert + (traits.SoakFraction * (_soak - _insert)), heightMillimetres, boring, _direction, _load)
            + FluctuationKelvin + DisturbanceKelvin;

    /// <summary>The mean temperature at which the metal ends up.</summary>
    /// <param name="direction">1 after rising, −1 after falling, 0 for the mean of the two.</param>
    public double SettledCelsius(double setpointCelsius, double heightMillimetres, int boring, double direction = 0, bool loaded = false) =>
        Zone(setpointCelsius, heightMillimetres, boring, direction, loaded ? 1 : 0);

    public void StepOneSecond()
    {
        double before = _ramp;
        _ramp += RampPerSecond();
        _direction = Math.Clamp(_direction + (2 * (_ramp - before) / ReversalKelvin), -1, 1);

        double omega = 1 / traits.ControllerSeconds;
        _sensorPerSecond += (omega * omega * (_ramp - _sensor)) - (2 * traits.Damping * omega * _sensorPerSecond);
        _sensor += _sensorPerSecond;
        _insert += (_sensor - _insert) / traits.InsertSeconds;
        _soak += (_sensor - _soak) / traits.SoakSeconds;
        _load += ((Loaded ? 1 : 0) - _load) / LoadingSeconds;

        // Uniform kicks with the variance that keeps the wander's standard deviation at half the ripple.
        _wander += (-_wander / WanderSeconds) + _random.Within(0.5 * traits.RippleKelvin * Math.Sqrt(6 / WanderSeconds));
        FluctuationKelvin = _wander + (traits.RippleKelvin * Math.Sin(2 * Math.PI * ++_seconds / traits.RippleSeconds));
    }

    private double RampPerSecond()
    {
        double heating = traits.HeatingKelvinPerMinute / 60;
        double loss = (_ramp - traits.AmbientCelsius) / traits.CoolingSeconds;
        if (Powered && HeaterStuckOn)
            return heating;
        if (!Powered || !Controlling || HeaterBroken)
            return -loss / 2;
        return Math.Clamp(SetpointCelsius - _ramp, Math.Min(heating, traits.CoolsActively ? -Math.Max(loss, heating / 2) : -loss), heating);
    }

    private double Zone(double metalCelsius, double heightMillimetres, int boring, double direction, double load)
    {
        double x = (metalCelsius - traits.AmbientCelsius) / 100, h = heightMillimetres / 40;
        double error = traits.Error.Offset + (x * (traits.Error.Slope + (x * traits.Error.Bow)));
        double gradients = (h * (traits.Axial.Linear + (h * traits.Axial.Square)))
            + traits.Radial[boring % traits.Radial.Count] + (load * traits.Loading);
        return metalCelsius - error + (x * (1 + (traits.Growth * Math.Abs(x))) * gradients) - (direction * traits.Hysteresis * Math.Abs(x));
    }
}
