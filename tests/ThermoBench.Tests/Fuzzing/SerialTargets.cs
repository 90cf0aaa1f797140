using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Lab.Boards;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Tests.Fuzzing;

/// <summary>Every driver against a recording of its simulator. Whatever the replies, no call throws, outlasts the watchdog or gives an absurd number.</summary>
internal static class SerialTargets
{
    // In a recording, stands where the driver wrote.
    private const byte Asked = 0xF5;

    public static IReadOnlyList<Target> All() =>
    [
        .. Dialects.Sources.Select(dialect => Of(
            dialect,
            clock => SimulatedSource.Create(dialect, new BlockModel(new BlockTraits(), 1), clock).Instrument,
            (line, clock) =>
            {
                IHeatSource source = InstrumentCatalogue.Source(dialect, line, clock)!;
                return [source.Open, () => source.Set(150), () => Plausible(source.ReadIndication(out long value), value), source.Check, source.SwitchOff];
            })),
        .. from row in InstrumentTable.Rows()
           where row.Baud > 0 && row.Role != InstrumentRole.Source
           select Readout(row.Name, Enum.GetValues<Signal>().First(row.Measures), row.Channels?[0] ?? 1),
    ];

    private static Target Readout(string name, Signal signal, int channel) => Of(
        name,
        clock => SimulatedReadout.Create(name, signal, () => 38.5055, clock).Instrument,
        (line, clock) =>
        {
            IInput input = InstrumentCatalogue.Readout(name, signal, line, clock, channel)!;
            return [.. Enumerable.Repeat<Func<Fault>>(() => Plausible(input.Read(out long value), value), 2)];
        });

    private static Fault Plausible(Fault fault, long millionths)
    {
        Target.Require(fault != Fault.None || millionths is > -1_000_000_000_000_000 and < 1_000_000_000_000_000, $"A reading of {millionths} millionths was believed.");
        return fault;
    }

    private static Target Of(string name, Func<VirtualClock, ISerialLine> instrument, Func<ISerialLine, VirtualClock, Func<Fault>[]> calls)
    {
        bool Converse(Func<VirtualClock, ISerialLine> line)
        {
            var clock = new VirtualClock(DateTimeOffset.UnixEpoch);
            bool sound = true;
            foreach (Func<Fault> call in calls(line(clock), clock))
            {
                long began = clock.Milliseconds;
                sound &= call() == Fault.None;
                Target.Require(clock.Milliseconds - began < Firmware.Panel.Watchdog.PatienceMilliseconds, $"A call took {clock.Milliseconds - began} ms.");
            }

            return sound;
        }

        List<byte> recording = [];
        Converse(clock => new Recording(instrument(clock), recording));
        bool modbus = name is InstrumentTable.Eurotherm or InstrumentTable.Wika;
        return new Target(name, [.. recording], input => modbus ? Reseal(input) : input, input => Converse(clock => new Playback(input, clock)));
    }

    // The CRC of the Modbus over Serial Line guide, at the end of each reply.
    private static byte[] Reseal(byte[] input)
    {
        foreach (Range range in input.AsSpan().Split(Asked))
        {
            Span<byte> reply = input.AsSpan(range);
            if (reply.Length < 3)
                continue;
            int crc = 0xFFFF;
            foreach (byte value in reply[..^2])
            {
                crc ^= value;
                for (int bit = 0; bit < 8; bit++)
                    crc = (crc >> 1) ^ ((crc & 1) * 0xA001);
            }

            (reply[^2], reply[^1]) = ((byte)crc, (byte)(crc >> 8));
        }

        return input;
    }

    private sealed class Recording(ISerialLine line, List<byte> heard) : ISerialLine
    {
        public void Write(byte[] bytes)
        {
            heard.Add(Asked);
            line.Write(bytes);
        }

        public int ReadByte(int timeoutMilliseconds)
        {
            int value = line.ReadByte(timeoutMilliseconds);
            if (value >= 0)
                heard.Add((byte)value);
            return value;
        }
    }

    private sealed class Playback(byte[] recording, VirtualClock clock) : ISerialLine
    {
        private int _at;

        public void Write(byte[] bytes) => _at = Array.IndexOf(recording, Asked, _at) is >= 0 and int next ? next + 1 : recording.Length;

        public int ReadByte(int timeoutMilliseconds)
        {
            bool silent = _at == recording.Length || recording[_at] == Asked;
            clock.Sleep(silent ? timeoutMilliseconds : Math.Min(1, timeoutMilliseconds));
            return silent ? -1 : recording[_at++];
        }
    }
}
