using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Rigs;

/// <summary>
/// An infrared source with radiation thermometers in front of it. The plan's first prompts give the nominal set-up.
/// The hidden errors are drawn at the full sizes that examples/demo/radiation.toml and its instrument files state.
/// </summary>
[SetsUp("radiation")]
internal sealed class RadiationRig : Rig
{
    private const string Unit = "indication", Reference = "reference";
    private const double RoomHalfWidthKelvin = 1;
    private const double GradientKelvin = 0.5, WallReflectance = 0.1;
    private const double SensorMillimetres = 2.5;

    private readonly Random _random;
    private readonly Dictionary<string, VirtualPyrometer> _pyrometers = [];
    private readonly VirtualPyrometer? _certified;
    private readonly double _nominalRoomCelsius, _roomCelsius, _surroundingsCelsius;
    private readonly double _nominalMillimetres, _openMillimetres;
    private readonly double _emissivity, _gradientKelvin, _unevenness, _transmission, _contactErrorKelvin;
    private readonly (double Emissivity, double Celsius, double Millimetres)? _ice;
    private string _aimed = "";
    private double? _apertureMillimetres, _discMillimetres, _chamberCelsius;
    private bool _atIce;

    public RadiationRig(Plan plan, RigOptions options, VirtualClock clock)
        : base(plan, options, clock)
    {
        Random random = _random = Draws.For(options.Seed, 5);
        Line setup = plan.Step(0);
        bool cavity = setup.Flag("cavity");
        (_nominalRoomCelsius, _nominalMillimetres) = (setup.Number("room"), setup.Number("diameter"));
        _roomCelsius = _nominalRoomCelsius + random.Within(RoomHalfWidthKelvin);
        _surroundingsCelsius = setup.Number("surroundings") + random.Within(RoomHalfWidthKelvin);
        _openMillimetres = _nominalMillimetres * (1 + random.Gaussian(0.01));
        _emissivity =
            setup.Number("emissivity") + random.Gaussian(cavity ? (1 - setup.Number("emissivity")) * 0.025 / WallReflectance : 0.005);
        _gradientKelvin = cavity ? random.Within(GradientKelvin) : 0;
        _unevenness = random.Within(1);
        _transmission = 1 + random.Gaussian(0.0003);
        _contactErrorKelvin = random.Gaussian(0.015) + random.Within(0.02);

        foreach (Line ask in Steps(StepKind.Ask).Where(step => step.Has("of")))
        {
            double[] band = ask.Numbers("band");
            var ideal =
                new VirtualPyrometer(band[0], band[1], ask.Number("setting"), ask.Has("reflected") ? ask.Number("reflected") : null);
            if (!ask.Has("spot"))
                _certified = Standard(ideal);
            else
                _pyrometers[ask.Text("of")] = ask.Text("of") == Unit ? UnderTest(ideal, ask.Number("spot")) : Standard(ideal);
        }

        if (Steps(StepKind.Ask).FirstOrDefault(step => step.Has("ice")) is { } hole)
            _ice = (1 - (1 - hole.Number("ice")) * random.Between(0.2, 1.8), random.Within(0.1), hole.Number("diameter"));
        foreach (PlanChannel channel in plan.Channels.Where(channel =>
            channel.Name == "monitor" || (channel.Name == Reference && _certified is null && !_pyrometers.ContainsKey(Reference))))
        {
            Probes[channel.Name] = new Probe(Block, random.Between(8, 45)) { Boring = 0 };
        }

        if (plan.Channels.FirstOrDefault(channel => channel.ResolutionKelvin > 0) is { } display)
            Source.Panel.Places = Math.Clamp((int)Math.Round(-Math.Log10(display.ResolutionKelvin)), 0, 3);
    }

    /// <summary>The hidden truth: what must be added to the instrument's indication, in the nominal room and at the nominal diameter.</summary>
    public double CorrectionKelvin(double setpointCelsius)
    {
        VirtualPyrometer unit = _pyrometers[Unit];
        (double radiance, double millimetres) = setpointCelsius == 0 && _ice is { } ice
            ? (LeavingIce(unit), ice.Millimetres)
            : (Leaving(unit, SurfaceCelsius(Block.SettledCelsius(setpointCelsius, SensorMillimetres, 0), setpointCelsius)),
                _nominalMillimetres);
        double Shown(VirtualPyrometer pyrometer) => pyrometer.Indicate(radiance, _nominalRoomCelsius, _nominalRoomCelsius, millimetres);
        return Shown(unit.Ideal) - Shown(unit);
    }

    public override void Act(Line step)
    {
        _aimed = step.Text("aim", _aimed);
        _apertureMillimetres = step.Number("aperture", _nominalMillimetres) is var aperture && aperture < _nominalMillimetres - 0.01
            ? aperture
            : null;
        _atIce = step.Has("ice") || (_atIce && (!Plan.HasSource || step.Text("text").Contains("in the ice", StringComparison.Ordinal)));
        _discMillimetres = step.Has("disc") ? step.Number("disc") : null;
        _chamberCelsius = step.Has("chamber") ? step.Number("chamber") : null;
    }

    public override double SignalOf(PlanChannel channel)
    {
        if (Probes.TryGetValue(channel.Name, out Probe? probe))
            return OnCurve(channel, probe.Celsius + _contactErrorKelvin, channel.JunctionCelsius);
        if (channel.Name.EndsWith("detector", StringComparison.Ordinal))
            return Math.Round(_roomCelsius + _random.Gaussian(0.1), 1);
        if (!_pyrometers.TryGetValue(channel.Name, out VirtualPyrometer? pyrometer))
            return Math.Round(Block.IndicationCelsius, Source.Panel.Places);

        // The instrument's spot is not the place that the reference speaks for.
        bool isUnit = channel.Name == Unit;
        double surface = SurfaceCelsius(Block.Celsius(SensorMillimetres, 0), Block.IndicationCelsius);
        double radiance = channel.Name != _aimed ? pyrometer.Blackbody(_roomCelsius)
            : _atIce ? LeavingIce(pyrometer)
            : isUnit ? _transmission * Leaving(pyrometer, surface + _unevenness * (0.05 + 0.001 * Math.Abs(surface - 20)))
            : Leaving(pyrometer, surface);
        double across = _apertureMillimetres ?? (_atIce ? _ice!.Value.Millimetres : _openMillimetres);
        double indicated = pyrometer.Indicate(
            radiance, isUnit ? _chamberCelsius ?? _roomCelsius : _roomCelsius, _roomCelsius, across, _discMillimetres);
        return Math.Round(indicated + _random.Gaussian(isUnit ? 0.04 : 0.01), isUnit ? 1 : 2);
    }

    private VirtualPyrometer Standard(VirtualPyrometer ideal) =>
        ideal with { OffsetKelvin = _random.Gaussian(0.06) + _random.Within(0.08) + _random.Gaussian(0.01) };

    private VirtualPyrometer UnderTest(VirtualPyrometer ideal, double spotMillimetres) => ideal with
    {
        OffsetKelvin = _random.Within(0.5),
        GainError = _random.Within(0.015),
        GainPerKelvin = _random.Gaussian(1e-3),
        AdjustedAtCelsius = _nominalRoomCelsius,
        Halo = (_random.Between(0.02, 0.1), spotMillimetres),
    };

    /// <summary>A calibrated source is as warm as makes its certificate true of its display, but for the certificate's own error.</summary>
    private double SurfaceCelsius(double metalCelsius, double displayCelsius)
    {
        if (_certified is not { ReflectedCelsius: { } then } certified)
            return metalCelsius;
        double leaving = certified.Setting * certified.Blackbody(displayCelsius + certified.OffsetKelvin)
            + (1 - certified.Setting) * certified.Blackbody(then);
        return certified.CelsiusOf((leaving - (1 - _emissivity) * certified.Blackbody(then)) / _emissivity);
    }

    private double LeavingIce(VirtualPyrometer seenBy) =>
        double.Lerp(seenBy.Blackbody(_surroundingsCelsius), seenBy.Blackbody(_ice!.Value.Celsius), _ice.Value.Emissivity);

    // What the surface emits, what it reflects of the room, and what a cavity's bottom reflects of walls at another temperature.
    private double Leaving(VirtualPyrometer seenBy, double surfaceCelsius) =>
        _emissivity * seenBy.Blackbody(surfaceCelsius) + (1 - _emissivity) * seenBy.Blackbody(_surroundingsCelsius)
        + WallReflectance * (seenBy.Blackbody(surfaceCelsius + _gradientKelvin) - seenBy.Blackbody(surfaceCelsius));
}
