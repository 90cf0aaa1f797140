using System.Globalization;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Instruments;

/// <summary>
/// A Fluke 1529 that measures its channels in turn, one each second, and repeats a channel's last measurement in between.
/// No source gives its reply for an empty channel. Here there is none.
/// </summary>
[Simulates(InstrumentTable.Fluke1529)]
internal sealed class Fluke1529Simulator : TextInstrument
{
    private readonly Dictionary<int, Terminals> _channels;
    private readonly Dictionary<int, (long Round, double Value)> _fetched = [];

    public Fluke1529Simulator(Dictionary<int, Terminals> channels, VirtualClock clock, int seed = 0)
        : base(clock, 9600, seed)
    {
        _channels = channels;
        LineEnd = "\r\n";
    }

    /// <summary>Off after power-up.</summary>
    public bool Stamps { get; set; }

    /// <summary>When it stopped measuring; null while it measures.</summary>
    public long? StoppedAt { get; set; }

    /// <summary>In place of C or O. Only the letter changes.</summary>
    public string? Unit { get; set; }

    protected override void Obey(string command)
    {
        switch (command.ToUpperInvariant().Split(' '))
        {
            case ["*IDN?"]:
                Reply("HART,1529,SIMULATED,1.00");
                break;
            case ["FORM:STAM", "ON"]:
                Stamps = true;
                Writes.Add("FORM:STAM=ON");
                break;
            case ["FETC?", [char digit]] when _channels.ContainsKey(digit - '0'):
                Fetch(digit - '0');
                break;
        }
    }

    private void Fetch(int channel)
    {
        long second = (StoppedAt ?? Clock.Milliseconds) / 1000, round = (second + channel) / _channels.Count;
        bool isNew = !_fetched.TryGetValue(channel, out var last) || last.Round != round;
        if (isNew)
            _fetched[channel] = (round, _channels[channel].Value());
        string value = Print(_fetched[channel].Value, 4), unit = Unit ?? (_channels[channel].Signal == Signal.Ohms ? "O" : "C");
        string time = DateTime.UnixEpoch.AddSeconds(second).ToString("H,m,s,yyyy,M,d", CultureInfo.InvariantCulture);
        Reply(Stamps ? $"{(isNew ? 1 : 0)},{channel},{value},{unit},{time}" : value);
    }
}
