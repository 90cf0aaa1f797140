using System.Globalization;
using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// A Huber controller's PB commands in their short form, with control off after power-up. The panel's unit has no effect.
/// </summary>
[Simulates(InstrumentTable.Huber)]
internal sealed class HuberSimulator : TextInstrument
{
    private const int Unknown = 0x7FFF;
    private const int NoSensor = 0xC504;

    private readonly SourcePanel _panel;
    private readonly double _setByHandCelsius;
    private bool _statusWasRead;

    public HuberSimulator(SourcePanel panel, VirtualClock clock, int seed = 0)
        : base(clock, 9600, seed)
    {
        _panel = panel;
        LineEnd = "\r\n";
        _setByHandCelsius = panel.Controller.SetpointCelsius;
        PowerUp();
    }

    public bool SensorIsBroken { get; set; }

    /// <summary>The variables that this controller lacks.</summary>
    public HashSet<int> Lacking { get; } = [];

    /// <summary>It keeps nothing that came through its port.</summary>
    public override void PowerUp() =>
        (_panel.Controller.Controlling, _panel.Controller.SetpointCelsius, _statusWasRead) = (false, _setByHandCelsius, false);

    protected override void Obey(string command)
    {
        if (command is not ['{', 'M', _, _, _, _, _, _] || Hex(command[2..4]) is not { } variable)
            return;
        if (Hex(command[4..]) is { } value)
            Change(variable, value < 0xC4F9 ? value : (short)value);
        else if (command[4..] != "****")
            return;
        Reply($"{{S{variable:X2}{(Lacking.Contains(variable) ? Unknown : Value(variable)) & 0xFFFF:X4}", 30);
    }

    private static int? Hex(string digits) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int value) ? value : null;

    private static int Counts(double celsius) => (int)Math.Round(Math.Clamp(celsius, -151, 500) * 100);

    private int Value(int variable) => variable switch
    {
        0x00 => Counts(_panel.Controller.SetpointCelsius),
        0x01 => SensorIsBroken ? NoSensor : Counts(Math.Round(_panel.Controller.IndicationCelsius, _panel.Places)),
        0x0A => Status(),
        0x14 => _panel.Controller.Controlling ? 1 : 0,
        0x1B => 0xE240,
        0x1C => 0x0001,
        0x30 => Counts(_panel.LowestCelsius),
        0x31 => Counts(_panel.HighestCelsius),
        _ => Unknown,
    };

    private int Status()
    {
        int bits = (_panel.Controller.Controlling ? 0b11 : 0) | (_panel.Tripped ? 1 << 8 : 0) | (_statusWasRead ? 1 << 14 : 0);
        _statusWasRead = true;
        return bits;
    }

    private void Change(int variable, int value)
    {
        Writes.Add($"{variable:X2}={value}");

        // A setpoint beyond the range is limited, not refused.
        double celsius = Math.Clamp(value / 100.0, _panel.LowestCelsius, _panel.HighestCelsius);
        if (variable == 0x00)
            _panel.Controller.SetpointCelsius = Math.Round(celsius, _panel.SetpointPlaces, MidpointRounding.AwayFromZero);
        else if (variable == 0x14 && value is 0 or 1)
            _panel.Controller.Controlling = value == 1 && !_panel.Tripped;
    }
}
