using System.Text;
using System.Text.Json;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;
using ThermoBench.Tests.Boards;

namespace ThermoBench.Tests.Sequencing;

public class OneReferenceTests
{
    // IEC 60751 gives 119.3971 Ω and 0.38506 Ω/K at 50 °C, where class A allows 0.25 K.
    private const string Cycle = "compare channels=0,3,4,4,3,0 references=0 stability=0.05 every=2 tries=2 pause=0 test=point spare=3,4 probes=3,4 "
        + "slopes=385055,385055 pairs=99000,99000 expected=119397125,119397125 judged=3,4 lower=-250000,-250000 upper=250000,250000";

    private const string Probes = "channel name=\"probe 1\" input=a unit=ohm\nchannel name=\"probe 2\" input=b unit=ohm\n";
    private const string Display = "read channels=0,2 references=0 count=2 every=1 test=point spare=2 probes=2 slopes=1000000 expected=50000000 judged=2 lower=-500000 upper=500000";

    private readonly SmallBench _bench;
    private readonly Wire _reference = new(119.4741), _first = new(119.5126), _second = new(119.3201);
    private string _words = "";

    // The reference is at 50.2 °C, and the probes read 50.3 °C and 49.8 °C.
    public OneReferenceTests()
    {
        _bench = new SmallBench(rows => _words = string.Join(' ', rows.SelectMany(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries))));
        (_bench.Inputs["prt1"], _bench.Inputs["a"], _bench.Inputs["b"]) = (_reference, _first, _second);
    }

    private Sequencer Sequencer => _bench.Firmware.Sequencer;

    [Fact]
    public void Each_probe_gets_its_error_and_a_verdict_that_outlives_a_power_cut()
    {
        ProvisionalError[] probes = [.. Run(Probes + Cycle).Single().Probes];
        Assert.Equal(0.1, probes[0].ErrorKelvin.Value, 0.001);
        Assert.Equal(-0.4, probes[1].ErrorKelvin.Value, 0.001);
        Assert.Equal([(true, -0.25, 0.25), (false, -0.25, 0.25)], probes.Select(probe => (probe.Passes.Value, probe.LowerKelvin.Value, probe.UpperKelvin.Value)));

        _bench.Restart();
        _bench.Run(2000);
        Assert.Contains("Provisional result: probe 1 pass probe 2 FAIL", _words);
        JsonElement verdicts = JsonElement.Parse(Encoding.UTF8.GetString(new StatusJson().Write(_bench.Status, "", true, true, 0))).GetProperty("verdicts");
        Assert.Equal("""{"probe 1":"pass","probe 2":"fail"}""", verdicts.GetRawText());
    }

    [Fact]
    public void A_failure_before_a_power_cut_is_not_forgotten_and_a_stopped_run_passes_nothing()
    {
        _bench.Begin($"{Probes}{Cycle}\nask text=Wait\n{Cycle}");
        _bench.RunUntil(() => _bench.Status.Prompt is not null);
        _bench.Restart();
        Sequencer.Stop();
        Assert.Equal(["open", "fail"], _bench.Status.Station.Channels[3..].Select(_bench.Status.Verdict));
    }

    [Theory]
    [InlineData(Cycle)]
    [InlineData("read channels=0,3,4 references=0 count=4 every=2 test=point spare=3,4 probes=3,4 slopes=385055,385055 expected=119397125,119397125 judged=3,4 lower=-250000,-250000 upper=250000,250000")]
    public void A_dead_probe_fails_alone(string step)
    {
        _second.Fault = Fault.Open;
        Assert.Equal([(false, true), (true, false)], Run(Probes + step).Single().Probes.Select(probe => (probe.Dead, probe.Passes.Value)));
        Assert.DoesNotContain("halt", _bench.Journal);
        Assert.DoesNotContain(Readings().Accepted.Single().Samples, sample => sample.Channel == "probe 2");
    }

    [Fact]
    public void A_dead_reference_halts_even_if_the_plan_calls_it_spare()
    {
        _bench.Begin(Probes + Cycle.Replace("spare=3,4", "spare=0,3,4"));
        _bench.RunUntil(() => _bench.Status.Step == 3);
        _reference.Fault = Fault.Open;
        _bench.RunUntil(() => _bench.Status.State == BenchState.Halted);
        Assert.Equal("open", _bench.Status.Fault);
    }

    [Fact]
    public void One_reference_is_still_checked_against_itself()
    {
        _bench.Begin(Probes + Cycle);
        _bench.RunUntil(() => _bench.Status.Step == 3);
        _bench.Time.Advanced += seconds => _reference.Ohms += 0.005 * seconds;
        _bench.RunUntil(() => _bench.Status.State == BenchState.Halted);
        Assert.Equal("stability", _bench.Status.Fault);
    }

    [Fact]
    public void A_far_off_reading_is_asked_once_more_and_then_stands_for_the_whole_point()
    {
        _bench.Begin(Display);
        Assert.Equal([false, false, true, true], Type("420", "62", "62.3", "62.1"));
        Assert.Equal([62.3, 62.1], Readings().Accepted.Single().Of("unit under test").Select(sample => sample.Value));
        Assert.Equal(12, Points().Single().Probes.Single().ErrorKelvin.Value, 0.001);
    }

    [Fact]
    public void An_order_that_comes_twice_does_not_confirm_itself()
    {
        _bench.Begin(Display);
        _bench.RunUntil(() => _bench.Status.Prompt is not null);
        var commands = new Firmware.Network.Commands(_bench, Sequencer);
        string Confirm(string token) => Encoding.UTF8.GetString(commands.Obey(Encoding.UTF8.GetBytes($"confirm value=62 token={token}")));
        string token = commands.Token;
        Assert.Contains("between 45.0 and 55.0", Confirm(token));
        Assert.Contains("token of the present status", Confirm(token));
        Assert.StartsWith("accepted", Confirm(commands.Token));
    }

    [Fact]
    public void A_display_that_shows_nothing_fails()
    {
        _bench.Begin(Display);
        Assert.Equal([false, true, true], Type("-", "-", "-"));
        Assert.Equal((true, false), Points().Single().Probes.Select(probe => (probe.Dead, probe.Passes.Value)).Single());
    }

    [Theory]
    [InlineData("unit=C", "70", "50.20")]
    [InlineData("unit=ohm curve=cvd parameters=100,3.9083e-3,-5.775e-7,-4.183e-12", "129.4741", "119.4741")]
    public void A_typed_reference_serves_with_no_wired_thermometer_but_is_never_taken_far_off(string unit, string far, string right)
    {
        Sequencer.Load(SmallBench.Sealed($"""
            plan format=1 id=p period=2 park=23 manual=1
            limit name=block min=-30 max=200
            channel name=reference input=manual {unit}
            channel name=probe input=manual unit=C
            set to=50 agree=5
            compare channels=0,1,0 references=0 stability=0.05 every=1 tries=2 pause=0 test=point probes=1 slopes=1000000 pairs=1 expected=50000000
            """));
        _bench.Push(Button.Start);
        Assert.Equal([true, false, false, true, true, true], Type(null, far, far, right, "50.5", right));
        Assert.Equal(0.3, Points().Single().Probes.Single().ErrorKelvin.Value, 0.001);
        Assert.Equal("Set the source to 23 °C.", _bench.Status.Prompt.Text);
    }

    [Fact]
    public void A_thermocouple_is_judged_with_its_junction_as_measured()
    {
        // Type K from 25 °C to 50.2 °C gives 1.031 mV. The plan reckoned with a junction at 23 °C.
        (_bench.Inputs["a"], _bench.Inputs["b"]) = (new Wire(1.031, Signal.Millivolts), new Wire(109.7347));
        PlannedPoint point = Run("""
            channel name=probe input=a unit=mV
            channel name=junction input=b unit=ohm curve=cvd parameters=100,3.9083e-3,-5.775e-7,-4.183e-12
            compare channels=0,3,3,0,4 references=0 stability=0.05 every=2 tries=2 pause=0 test=point probes=3 slopes=41240 pairs=99000 expected=1103800 junction-slopes=40450 junction-at=23
            """).Single();
        Assert.Equal(0, point.Probes.Single().ErrorKelvin.Value, 0.03);
        Assert.Null(point.Probes.Single().Passes);
    }

    private IReadOnlyList<PlannedPoint> Run(string steps)
    {
        _bench.Begin(steps);
        _bench.RunUntil(() => _bench.Status.Outcome == "finished");
        return Points();
    }

    private IReadOnlyList<PlannedPoint> Points() => Provisional.Points(_bench.Status.Station.Plan, _bench.Records);

    private ReadingSet Readings() => RunReadings.Of("run", _bench.Status.Station.Plan, _bench.Records, new Dictionary<long, long>());

    // Whether each answer was taken.
    private List<bool> Type(params string[] answers)
    {
        List<bool> taken = [];
        foreach (string answer in answers)
        {
            _bench.RunUntil(() => _bench.Status.Prompt is not null);
            taken.Add(Record.Exception(() => Sequencer.Confirm(answer)) is not WireException);
        }

        _bench.Run(3000);
        return taken;
    }

    private sealed class Wire(double value, Signal signal = Signal.Ohms) : IInput
    {
        public double Ohms { get; set; } = value;

        public Fault Fault { get; set; }

        public string FrontEnd => "";

        public Signal Signal => signal;

        public Fault Read(out long millionths)
        {
            millionths = Decimals.Millionths(Ohms);
            return Fault;
        }
    }
}
