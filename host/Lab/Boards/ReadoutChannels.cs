using ThermoBench.Files.Toml;
using ThermoBench.Shared.Configuration;
using Keys = ThermoBench.Lab.Boards.BenchFileKeys;

namespace ThermoBench.Lab.Boards;

/// <summary>
/// The channels of serial readouts that a bench file has used so far. Two inputs on one channel would give one thermometer
/// the readings of another, and a probe that shares its reference's channel would always pass.
/// </summary>
internal sealed class ReadoutChannels
{
    // A 34901A card senses channel n on n + 10, and no other card has more pairs.
    private const int FourWirePairs = 10;

    private readonly Dictionary<(string Port, string Type, int Channel, string Unit), string> _inputs = [];

    /// <summary>Of two inputs that are one, where that is not refused.</summary>
    public List<string> Remarks { get; } = [];

    /// <param name="unit">The word of the signal that the input measures.</param>
    public void Take(string input, TomlSection table, InstrumentRow readout, string unit)
    {
        if (!readout.Units.Split(' ').Contains(unit))
            throw table.At(Keys.Measures).Error($"the bench reads a {readout.Name} only in {readout.Units.Replace(" ", ", ")}.");

        // Release 0.2.0 took a milliK with no channel, and two names for one input, so such files must still be accepted.
        bool isStrict = readout.Channels is not null && readout.Name != InstrumentTable.MilliK;
        int channel = table.Optional(Keys.Channel)?.Value
            ?? (isStrict ? throw table.Error($"give its 'channel': {Listed(readout)}.") : 1);
        if (!readout.HasChannel(channel))
            throw table.At(Keys.Channel).Error($"the channels of a {readout.Name} are {Listed(readout)}.");
        if (readout.Name == InstrumentTable.Keysight34970A && unit == "ohm" && channel % 100 > FourWirePairs)
        {
            throw table.At(Keys.Channel).Error(
                "this channel takes the sense leads of another. A card has ten four-wire channels at most.");
        }

        var terminals = (table.Get(Keys.Port), readout.Name, channel, unit);
        if (_inputs.TryAdd(terminals, input))
            return;
        if (isStrict)
            throw table.At(Keys.Channel).Error($"this channel is taken by {_inputs[terminals]}.");
        Remarks.Add($"The inputs {_inputs[terminals]} and {input} are the same terminals. Never use both in one job.");
    }

    private static string Listed(InstrumentRow readout) =>
        readout.Channels is { } runs ? string.Join(", ", runs.Chunk(2).Select(run => $"{run[0]}–{run[1]}")) : "1";
}
