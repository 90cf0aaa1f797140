using System.Globalization;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// An Isotech milliK with any scanners. No source gives its errors, its overload text, its digits or its speed. Here it skips a
/// command that it does not know, gives no reply where it cannot measure, and prints nine digits after half a second.
/// </summary>
[Simulates(InstrumentTable.MilliK)]
internal sealed class MilliKSimulator(Dictionary<int, Terminals> channels, VirtualClock clock, int seed = 0)
    : TextInstrument(clock, 9600, seed)
{
    private int _channel = 1;
    private Signal _function = Signal.Ohms;

    public bool Remote { get; set; }

    protected override void Obey(string command)
    {
        foreach (string part in command.ToUpperInvariant().Split(';'))
        {
            switch (part.Split(' '))
            {
                case ["*IDN?"]:
                    Reply("Isothermal Technology,milliK,SIMULATED,4.0.0");
                    break;
                case ["MILLIK:REMOTE"]:
                    Remote = true;
                    break;
                case ["SENSE:CHANNEL", string number] when Parse(number) is { } channel:
                    _channel = (int)channel;
                    break;
                case ["SENSE:FUNCTION", ("RESISTANCE" or "VOLTAGE") and string function]:
                    _function = function == "VOLTAGE" ? Signal.Millivolts : Signal.Ohms;
                    break;
                case ["READ?"] when channels.TryGetValue(_channel, out Terminals? terminals) && (Remote || _function == Signal.Ohms):
                    Reply(terminals.InOhmsOrVolts(_function).ToString("E8", CultureInfo.InvariantCulture), 500);
                    break;
            }
        }
    }
}
