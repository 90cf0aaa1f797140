using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>A Lauda thermostat, in standby after power-up. The sources give its OK for a setpoint; here every write gets one.</summary>
[Simulates(InstrumentTable.Lauda)]
internal sealed class LaudaSimulator : TextInstrument
{
    private readonly SourcePanel _panel;

    public LaudaSimulator(SourcePanel panel, VirtualClock clock, int seed = 0)
        : base(clock, 9600, seed)
    {
        _panel = panel;
        LineEnd = "\r\n";
        PowerUp();
    }

    /// <summary>False for a model that lacks the query, such as the Microcool.</summary>
    public bool TellsStandby { get; set; } = true;

    public override void PowerUp() => _panel.Controller.Controlling = false;

    protected override void Obey(string command) => Reply(command.Split('_', ' ') switch
    {
        ["TYPE"] => TellsStandby ? "XT" : "MC",
        ["STATUS"] => _panel.Tripped ? "-1" : "0",
        ["STAT"] => _panel.Tripped ? "0101000" : "0000000",
        ["IN", "SP", "00"] => Padded(_panel.Setpoint),
        ["IN", "PV", "00"] => Padded(Math.Round(_panel.Indication, _panel.Places)),
        ["IN", "MODE", "02"] when TellsStandby => _panel.Controller.Controlling ? "0" : "1",
        ["OUT", "SP", string number, string value] => Set(number, value),
        ["START" or "STOP"] => Switch(command),
        _ => "ERR_3",
    });

    private static string Padded(double value) => (value < 0 ? "-" : "") + Print(Math.Abs(value), 2).PadLeft(6, '0');

    private string Set(string number, string text)
    {
        if (Parse(text) is not { } value || text.Split('.') is [_, { Length: > 2 }])
            return "ERR_5";
        Writes.Add($"OUT_SP_{number}={text}");
        return number != "00" || _panel.TrySet(value) ? "OK" : "ERR_6";
    }

    private string Switch(string command)
    {
        Writes.Add(command);
        _panel.Controller.Controlling = command == "START" && !_panel.Tripped;
        return "OK";
    }
}
