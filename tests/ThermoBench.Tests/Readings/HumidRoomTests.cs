using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Blocks;

namespace ThermoBench.Tests.Readings;

public class HumidRoomTests
{
    [Theory]
    [InlineData(43, false)]
    [InlineData(75, true)]
    public void A_measured_humidity_that_could_wet_the_source_is_a_departure(double percent, bool wet)
    {
        var room = new RoomReadings(new ReadingSet("run", [new Window(RoomReadings.Test, 0, "", [new Sample(RoomReadings.Humidity.Channel, percent, Signal.Percent, 0)], "run")]));
        CalibrationResult result = room.Into(new BlockFile().Evaluate() with { DryBelowPercent = 44 }, [RoomReadings.Humidity]);
        Assert.Equal(wet, result.Departures.Any(sentence => sentence.ToString().Contains("dew or frost")));
    }
}
