using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Procedures.Radiation;

/// <summary>
/// Compiles a radiation job by INM guide §13: upwards through the points, and at each the reference, the instrument and
/// the check standard in turn. An <c>ask</c> also carries in fields what its text says, for a virtual bench to act on.
/// </summary>
internal sealed class RadiationPlan
{
    private const string Display = "source";

    // At each aperture and each temperature of the chamber.
    private const int PositionReadings = 3;

    // A typed value that is predicted within this of the setpoint fits the usual limits.
    private const double OrdinaryOffsetKelvin = 2;

    private readonly RadiationJob _job;
    private readonly PlanWriter _plan;
    private readonly List<string> _watched = [];
    private int _seriesStart;
    private bool _joins;

    private RadiationPlan(RadiationJob job)
    {
        _job = job;
        Identity unit = job.Instrument.Identity;
        PlanSource source = IceAlone
            ? new("the room", 0, 50, Manual: false)
            : new("the source", job.Source.MinCelsius, job.Source.MaxCelsius, Manual: !job.Source.HasPort);
        _plan = new PlanWriter($"{job.Details.Number}: {unit.Model} {unit.Serial}".Trim(), "radiation", source, job.Bench, job.RoomCelsius);
        if (IceAlone)
            _plan.Header.Add(("source", "none"));
    }

    private bool IceAlone => _job.SetpointsCelsius is [];

    private Pyrometer Unit => _job.Instrument.Pyrometer;

    private Chain Reference => _job.Reference.Chain!;

    public static PlanWriter Compile(RadiationJob job)
    {
        var compiler = new RadiationPlan(job);
        compiler.AddChannels();
        compiler.Prepare();

        // The ice point comes first, while the source is still off: its readings then belong to the setpoint 0 °C.
        foreach (double celsius in job.PointsCelsius.OrderByDescending(job.IsIce))
        {
            if (job.IsIce(celsius))
            {
                compiler.CompareInIce();
            }
            else
            {
                compiler.Go(celsius);
                compiler.Compare(celsius);
            }

            if (celsius == job.SizeOfSource.AtCelsius)
                compiler.Apertures();
            if (celsius == job.AmbientEffect.AtCelsius)
                compiler.Chamber();
        }

        return compiler._plan;
    }

    private static bool IsTyped(Pyrometer pyrometer) => pyrometer.Input == PlanChannel.ManualInput;

    // A radiation thermometer is never watched: it is moved aside, and its setting may put it far from the setpoint.
    private void AddChannels()
    {
        bool certified = _job.Reference.System == ReferenceSystem.CalibratedSource;
        if (_job.Source.HasPort || certified)
        {
            string name = certified ? Reference.Channel : Display;
            LineWriter line = _plan.Channel(
                name, _job.Source.HasPort ? PlanChannel.SourceInput : PlanChannel.ManualInput, Signal.Celsius, Watch.Always)
                .Add("resolution", PlanWriter.Number(_job.Source.ResolutionKelvin));
            if (_job.Source.HasPort)
                _watched.Add(name);
            else
                line.Add("standard", 1);
        }

        if (_job.Reference.System == ReferenceSystem.Contact)
            Reference.RequireReadoutFor([Reference.Thermometer.Curve.Signal]);
        foreach (Chain chain in new[] { _job.Reference.System == ReferenceSystem.Contact ? Reference : null, _job.Monitor }.OfType<Chain>())
        {
            _plan.Channel(chain, Watch.Always);
            if (chain.Input != PlanChannel.ManualInput)
                _watched.Add(chain.Channel);
        }

        if (_watched is [] && !IceAlone)
            throw new BadInputException(_job.Source.Place, "the source has no port, so nothing would show that it is stable or notice overheating. Add a [monitor]: a contact thermometer in it that the bench reads.");
        foreach (Pyrometer pyrometer in _job.Sighted)
        {
            LineWriter line =
                _plan.Channel(pyrometer.Channel, pyrometer.Input, Signal.Celsius, Watch.Never, pyrometer.FrontEnd, pyrometer.Place);
            if (pyrometer != Unit && IsTyped(pyrometer))
                line.Add("standard", 1);
            if (pyrometer.ShowsDetector)
                _plan.Channel(pyrometer.DetectorChannel, PlanChannel.ManualInput, Signal.Celsius, Watch.Never);
        }
    }

    // No driver reads or sets an emissivity, so the operator confirms each one.
    private void Prepare()
    {
        RadiationSource source = _job.Source;
        string purge = source.Purge != Purge.None ? " Start the source's purge." : "";
        _plan.Ask($"Clean the lenses as their makers direct. Check that the room is at {_job.RoomCelsius:0.#} °C.{purge}")
            .Add("room", PlanWriter.Number(_job.RoomCelsius)).Add("surroundings", PlanWriter.Number(_job.SurroundingsCelsius))
            .Add("emissivity", PlanWriter.Number(source.Emissivity)).Add("diameter", PlanWriter.Number(source.DiameterMillimetres))
            .Add("cavity", source.Kind == SourceKind.Cavity ? 1 : 0);
        if (_job.Reference is { System: ReferenceSystem.CalibratedSource, Pyrometer: { } certified })
            Describe(_plan.Ask($"If the source has an emissivity setting, set it to {certified.Emissivity:0.000##}, as for its certificate."), certified);
        foreach (Pyrometer pyrometer in _job.Sighted)
        {
            string setting = pyrometer == Unit && _job.Instrument.Forehead is { } mode
                ? $"Put the instrument in its {(mode == ForeheadMode.Body ? "body" : "surface")} mode. If it has an emissivity setting, set it to {pyrometer.Emissivity:0.000##}."
                : $"Set the emissivity of the {pyrometer.Name} to {pyrometer.Emissivity:0.000##}, or check that it is fixed there.";
            string reflected = pyrometer.ReflectedCelsius is { } celsius ? $" Set its reflected temperature to {celsius:0.#} °C." : "";
            Describe(_plan.Ask(setting + reflected), pyrometer).Add("spot", $"{pyrometer.Sighting!.SpotMillimetres():0.###}");
        }
    }

    private static LineWriter Describe(LineWriter ask, Pyrometer pyrometer)
    {
        ask.Add("of", pyrometer.Channel)
            .Add("band", $"{PlanWriter.Number(pyrometer.Band.FromMicrometres)},{PlanWriter.Number(pyrometer.Band.ToMicrometres)}")
            .Add("setting", PlanWriter.Number(pyrometer.Emissivity));
        return pyrometer.ReflectedCelsius is { } celsius ? ask.Add("reflected", PlanWriter.Number(celsius)) : ask;
    }

    // The bench refuses a typed value beyond the agreement of the last set step, which its safety rules use too.
    // So the source travels under the usual agreement, and only once it has arrived is that widened to what the model predicts.
    private void Go(double celsius)
    {
        List<double> predicted = [celsius, .. _job.Sighted.Where(IsTyped).Select(pyrometer => _job.Predict(pyrometer, celsius))];
        if (IsTyped(Unit) && celsius == _job.SizeOfSource.AtCelsius && _job.SizeOfSource.AperturesMillimetres is not []
            && _job.SizeOfSource.Believable(_job) is var (low, high))
        {
            predicted.AddRange(low, high);
        }

        double offset = predicted.Max(indication => Math.Abs(indication - celsius));
        _plan.Set(celsius);
        if (offset > OrdinaryOffsetKelvin)
        {
            _plan.Reach(_watched);
            _plan.Step(StepKind.Set, 0).Add("to", PlanWriter.Number(celsius))
                .Add("agree", PlanWriter.Number(Math.Ceiling(_job.Bench.AgreementKelvin(celsius) + offset)));
        }

        _plan.Settle(_watched);
    }

    private void CompareInIce()
    {
        RadiationSource ice = _job.IcePoint!;
        _seriesStart = _plan.NextStep;
        Ask($"Make a hole {ice.DiameterMillimetres:0.#} mm across and {ice.LengthMillimetres:0.#} mm deep in crushed ice. The ice must be wet, with no water standing in the hole.")
            .Add("ice", $"{ice.Emissivity:0.######}").Add("diameter", PlanWriter.Number(ice.DiameterMillimetres));
        _joins = false;
        foreach (Pyrometer pyrometer in _job.At(0).Sighted)
        {
            double predicted = _job.Predict(pyrometer, 0);
            Ask($"Aim the {pyrometer.Name} into the hole in the ice from {pyrometer.Sighting!.DistanceMillimetres:0.#} mm.")
                .Add("aim", pyrometer.Channel);
            Near(Checked(Read([pyrometer.Channel], ReadingsOf(pyrometer), IsTyped(pyrometer)), 0), (predicted, predicted), 0);
            if (pyrometer.ShowsDetector)
                Read([pyrometer.DetectorChannel], 1, typed: true);
        }
    }

    private void Compare(double celsius)
    {
        // A reference that needs no aiming is read beside the instrument if the bench reads it, and otherwise before it.
        _seriesStart = _plan.NextStep;
        _joins = false;
        bool beside = _watched.Contains(Reference.Channel);
        if (!beside && _job.Reference.System != ReferenceSystem.RadiationThermometer)
            ReadTypedReference(celsius);
        foreach (Pyrometer pyrometer in _job.Sighted)
        {
            Aim(pyrometer);
            string[] channels = pyrometer == Unit && beside ? [Reference.Channel, Unit.Channel] : [pyrometer.Channel];
            Checked(Read(channels, ReadingsOf(pyrometer), IsTyped(pyrometer)), celsius);
            if (pyrometer.ShowsDetector)
                Read([pyrometer.DetectorChannel], 1, typed: true);
        }
    }

    // All the readings of one point are one window.
    private LineWriter Read(string[] channels, int count, bool typed)
    {
        LineWriter line = InSeries(_plan.Read(RadiationJob.Comparison, "", channels, count, Every(typed)));
        if (_joins)
            line.Add("join", 1);
        _joins = true;
        return line;
    }

    private void ReadTypedReference(double celsius)
    {
        LineWriter read = Read([Reference.Channel], _job.Readings, typed: true);
        if (Reference.Thermometer.Curve.Signal == Signal.Celsius)
            Checked(read, celsius);
    }

    // Readings that contradict each other are taken again while the source is still at its temperature.
    private LineWriter Checked(LineWriter read, double celsius) =>
        read.Add(RadiationReadings.ScatterCheck, $"{_job.UsualSpanKelvin(celsius):0.###}");

    private int ReadingsOf(Pyrometer pyrometer) => pyrometer == _job.Check?.Pyrometer ? _job.Check.Readings : _job.Readings;

    // Limits of its own for a typed value that the source's setpoint says nothing about.
    private void Near(LineWriter read, (double Low, double High) expected, double setpointCelsius)
    {
        double margin = _job.Bench.AgreementKelvin(setpointCelsius);
        read.Add("low", PlanWriter.Number(Math.Floor(expected.Low - margin)))
            .Add("high", PlanWriter.Number(Math.Ceiling(expected.High + margin)));
    }

    // From the smallest up, so that the test ends with the source open.
    private void Apertures()
    {
        _seriesStart = _plan.NextStep;
        SizeOfSourceTest test = _job.SizeOfSource;
        IReadOnlyList<double> diameters = test.AperturesMillimetres;
        if (diameters is not [] && _job.Check is not null)
            Aim(Unit);
        foreach (double diameter in diameters)
        {
            string position = RadiationReadings.Position(diameter, "mm");
            Ask(diameter == diameters[^1]
                    ? "Take the aperture away. Leave the instrument where it is."
                    : $"Put the {position} aperture in front of the source, centred on the instrument's spot.")
                .Add("aperture", PlanWriter.Number(diameter));
            LineWriter open = ReadAt(SizeOfSourceTest.Name, position);
            if (IceAlone)
                Near(open, test.Believable(_job), 0);
            if (test.ObscurationMillimetres is not { } disc)
                continue;
            Ask($"Hide the instrument's spot with the black disc of {disc:0.##} mm. The disc must stay at the room's temperature.")
                .Add("aperture", PlanWriter.Number(diameter)).Add("disc", PlanWriter.Number(disc));
            Near(ReadAt(SizeOfSourceTest.Blocked, position), test.Believable(_job, blocked: true), test.AtCelsius);
            Ask("Take the black disc away.");
        }
    }

    private void Chamber()
    {
        _seriesStart = _plan.NextStep;
        foreach (double celsius in _job.AmbientEffect.ChamberCelsius)
        {
            string position = RadiationReadings.Position(celsius, "°C");
            Ask($"With the instrument in the climatic chamber and aimed at the source, bring the chamber to {position}. Wait until the instrument has followed.")
                .Add("aim", Unit.Channel).Add("chamber", PlanWriter.Number(celsius));
            LineWriter read = ReadAt(AmbientTest.Name, position);
            if (IceAlone && _job.Predict(Unit, 0) is var predicted)
                Near(read, (predicted, predicted), 0);
        }

        if (_job.AmbientEffect.ChamberCelsius is not [] && _job.AmbientEffect.AtCelsius != _job.PointsCelsius[^1])
            _plan.Ask("Take the instrument out of the chamber. Wait until it is at the room's temperature again.");
    }

    private void Aim(Pyrometer pyrometer) =>
        Ask($"Aim the {pyrometer.Name} at the centre of the source from {pyrometer.Sighting!.DistanceMillimetres:0.#} mm.").Add("aim", pyrometer.Channel);

    private LineWriter Ask(string text) => InSeries(_plan.Ask(text));

    private LineWriter ReadAt(string test, string position) =>
        InSeries(_plan.Read(test, position, [Unit.Channel], PositionReadings, Every(IsTyped(Unit))));

    // Readings that are compared with each other need an unmoved source, so after an interruption all of them are taken again.
    private LineWriter InSeries(LineWriter step) => step.Add("restart", _seriesStart);

    // An operator sets the pace of what is typed.
    private int Every(bool typed) => typed ? 1 : _job.IntervalSeconds;
}
