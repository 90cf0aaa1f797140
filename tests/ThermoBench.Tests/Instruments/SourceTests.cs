using ThermoBench.Firmware.Instruments;

namespace ThermoBench.Tests.Instruments;

/// <summary>What holds for every dialect.</summary>
public class SourceTests
{
    public static TheoryData<string> Dialects => [.. ThermoBench.Lab.Boards.Dialects.Sources];

    [Theory, MemberData(nameof(Dialects))]
    public void Opening_identifies_the_source_and_writes_nothing(string dialect)
    {
        var rig = new SourceRig(dialect);
        Assert.Equal(Fault.None, rig.Driver.Open());
        Assert.NotEmpty(rig.Driver.Identity);
        Assert.Empty(rig.Instrument.Writes);
    }

    [Theory, MemberData(nameof(Dialects))]
    public void It_sets_and_reads_on_both_sides_of_zero(string dialect)
    {
        var rig = new SourceRig(dialect);
        foreach (int tenths in new[] { dialect == "huber" ? 3205 : 6505, -305, 0, -1 })
        {
            Assert.Equal(Fault.None, rig.Driver.Set(tenths / 10.0));
            Assert.Equal(tenths / 10.0, rig.SetpointCelsius, 1e-4);
            Assert.True(rig.Controlling);
            rig.IndicationCelsius = tenths / 10.0;
            Assert.Equal(tenths * 100_000L, rig.Indication());
            Assert.Equal(Fault.None, rig.Driver.Check());
        }
    }

    [Theory, MemberData(nameof(Dialects))]
    public void A_setpoint_that_the_instrument_rounds_is_written_once(string dialect)
    {
        var rig = new SourceRig(dialect) { Panel = { SetpointPlaces = 1 } };
        for (int i = 0; i < 5; i++)
            Assert.Equal(Fault.None, rig.Driver.Set(231.928));
        Assert.Equal(231.9, rig.SetpointCelsius, 1e-4);
        Assert.Single(rig.Instrument.Writes, write => write.Contains("231"));
        Assert.Equal(Fault.None, rig.Driver.Check());
    }

    [Theory, MemberData(nameof(Dialects))]
    public void A_setpoint_out_of_range_is_refused(string dialect)
    {
        var rig = new SourceRig(dialect) { Panel = { HighestCelsius = 140 } };
        foreach (double celsius in new[] { 150, double.NaN, 1e30 })
            Assert.Equal(Fault.SetpointRefused, rig.Driver.Set(celsius));
        Assert.Equal(25, rig.SetpointCelsius);
    }

    [Theory, MemberData(nameof(Dialects))]
    public void A_hand_on_the_front_panel_is_caught(string dialect)
    {
        var rig = new SourceRig(dialect);
        Assert.Equal(Fault.None, rig.Driver.Set(100));
        rig.SetpointCelsius = 100.1;
        Assert.Equal(Fault.SetpointChanged, rig.Driver.Check());
        Assert.Equal(Fault.None, rig.Driver.Set(100));
        Assert.Equal(100, rig.SetpointCelsius);
    }

    [Theory, InlineData("hart"), InlineData("fluke-scpi"), InlineData("eurotherm"), InlineData("wika")]
    public void A_change_of_unit_is_caught_where_the_dialect_can_ask(string dialect)
    {
        var rig = new SourceRig(dialect);
        Assert.Equal(Fault.None, rig.Driver.Set(100));
        rig.Panel.Fahrenheit = true;
        Assert.Equal(Fault.WrongUnit, rig.Driver.Check());
        Assert.Equal(Fault.WrongUnit, rig.Driver.ReadIndication(out long millionths));
        Assert.Equal(0, millionths);
    }

    [Theory, InlineData("hart"), InlineData("fluke-scpi"), InlineData("wika")]
    public void A_source_left_in_Fahrenheit_is_put_back(string dialect)
    {
        var rig = new SourceRig(dialect) { Panel = { Fahrenheit = true } };
        Assert.Equal(123_400_000, rig.Indication());
        rig.Panel.Fahrenheit = true;
        Assert.Equal(Fault.None, rig.Driver.Set(50));
        Assert.Equal(50, rig.SetpointCelsius);
    }

    [Theory, MemberData(nameof(Dialects))]
    public void Silence_is_reported_within_seconds_and_passes(string dialect)
    {
        var rig = new SourceRig(dialect);
        Assert.Equal(Fault.None, rig.Driver.Set(100));
        rig.Instrument.Silent = true;
        foreach (Func<Fault> call in new Func<Fault>[] { rig.Driver.Check, () => rig.Driver.Set(50), () => rig.Driver.ReadIndication(out _), rig.Driver.Open })
        {
            long start = rig.Clock.Milliseconds;
            Assert.Equal(Fault.Silent, call());
            Assert.InRange(rig.Clock.Milliseconds - start, 1, 4000);
        }

        rig.Instrument.Silent = false;
        Assert.Equal(Fault.None, rig.Driver.Check());
    }

    [Theory, MemberData(nameof(Dialects))]
    public void A_steep_ramp_is_followed(string dialect)
    {
        var rig = new SourceRig(dialect);
        Assert.Equal(Fault.None, rig.Driver.Open());
        rig.Clock.Advanced += seconds => rig.IndicationCelsius += seconds * 500 / 60;
        double before = rig.IndicationCelsius;
        Assert.InRange(rig.Indication() / 1e6, before - 0.05, rig.IndicationCelsius + 0.05);
    }

    [Theory, MemberData(nameof(Dialects))]
    public void No_single_damaged_byte_changes_the_outcome(string dialect) => Damage.EveryByte(damage =>
    {
        var rig = new SourceRig(dialect);
        damage(rig.Instrument);
        Assert.Equal(Fault.None, rig.Driver.Set(150.5));
        Assert.Equal(150.5, rig.SetpointCelsius, 0.099);
        Assert.Equal(123_400_000, rig.Indication());
        Assert.Equal(Fault.None, rig.Driver.Check());
    });

    [Theory, MemberData(nameof(Dialects))]
    public void A_noisy_line_gives_the_right_number_or_a_fault(string dialect)
    {
        var rig = new SourceRig(dialect, seed: 1) { Instrument = { LossRate = 0.002, NoiseRate = 0.002 } };
        int read = 0;
        for (int i = 0; i < 2000; i++)
        {
            if (rig.Driver.ReadIndication(out long millionths) != Fault.None)
                continue;
            Assert.Equal(123_400_000, millionths);
            read++;
        }

        Assert.InRange(read, 1900, 2000);
    }
}
