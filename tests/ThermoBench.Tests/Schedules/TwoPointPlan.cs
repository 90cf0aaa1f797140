using System.Text;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Schedules;

/// <summary>A small plan in plain text, for tests of single faults and for the fuzzing. It may reheat after a power cut.</summary>
internal static class TwoPointPlan
{
    private const string Text = """
        plan format=1 id=a period=10 park=23 resume=1 air=air
        limit name=block min=-30 max=170
        channel name=reference input=reference unit=C watch=always
        channel name=indication input=source unit=C watch=always
        channel name=serial input=serial unit=ohm
        set to=100 agree=5
        settle channels=0,1 window=100 band=0.5 span=0.5 drift=0.5 timeout=3600
        read test=point channels=2,0,0 count=8 every=10
        ask text="Look at the block."
        set to=160 agree=5
        settle channels=0,1 window=100 band=0.5 span=0.5 drift=0.5 timeout=3600
        read test=point channels=2,0,0 count=8 every=10

        """;

    public static byte[] Bytes()
    {
        byte[] text = Encoding.UTF8.GetBytes(Text.ReplaceLineEndings("\n"));
        return [.. text, .. new LineWriter("end").Add("crc", Checksum.Hex(Checksum.Crc32(0, text, 0, text.Length))).End()];
    }
}
