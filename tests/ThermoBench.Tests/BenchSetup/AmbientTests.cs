using ThermoBench.Files.Readings;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;

namespace ThermoBench.Tests.BenchSetup;

public class AmbientTests
{
    public const string Inputs = "[ambient]\ntemperature_input = 'air'\nhumidity_input = 'rh'";

    [Fact]
    public void The_certificate_states_the_room_as_it_was_and_so_does_one_from_the_readings_file()
    {
        OfflineRun run = InRoomAt(27).Finish();
        CalibrationResult result = run.Evaluate()[0].Result;
        Assert.Equal(new Ambient(27, 0.3, 45), result.Details.Ambient);
        Assert.Collection(result.Details.Remarks, remark => Assert.Matches("throughout.*26.7 °C and 27.3 °C", remark), remark => Assert.Matches("throughout.*43 % and 47 %", remark));
        Assert.Contains(result.Departures, departure => departure.Contains("left the range of 23 °C ± 2 K"));

        using var scratch = new Scratch();
        ReportFolder.WriteReadings(run.Readings, scratch.Folder);
        Assert.Equal(result.Details.Remarks, run.Job.Evaluate(ReadingsFile.Read(scratch.Path("readings.csv")), null)[0].Result.Details.Remarks);
    }

    [Theory]
    [InlineData(0, "gave no temperature", 23)]
    [InlineData(5, "only part of the time", 24)]
    public void A_sensor_that_fails_halts_nothing_and_the_certificate_says_so(int hours, string remark, double celsius)
    {
        OfflineRun run = InRoomAt(24);
        run.Bench.Rig.RoomSensor.Fails = () => run.Bench.Clock.Milliseconds >= hours * 3_600_000;
        CalibrationResult result = run.Finish().Evaluate()[0].Result;
        Assert.Contains(remark, result.Details.Remarks[0]);
        Assert.Equal(celsius, result.Details.Ambient.Celsius);
        Assert.DoesNotContain(result.Departures, departure => departure.Contains("ambient"));
    }

    public static TheoryData<string> Demos => [.. DemoJobs.Names];

    [Theory]
    [MemberData(nameof(Demos))]
    public void Every_procedure_states_it(string demo)
    {
        var job = Job.Load(DemoJobs.Files(demo, text => text.Contains("temperature_input") ? text : text.Replace("[ambient]", Inputs)));
        Assert.All(new OfflineRun(job, new RigOptions(1)).Finish().Evaluate(), report => Assert.Equal(2, report.Result.Details.Remarks.Count(remark => remark.Contains("measured throughout"))));
    }

    [Fact]
    public void A_bench_without_the_input_refuses_the_plan()
    {
        OfflineRun run = InRoomAt(23);
        run.Bench.Rig.Inputs.Remove("rh");
        Assert.Contains("no input called rh", Assert.Throws<WireException>(() => new Station(run.Plan, run.Bench.Board)).Message);
    }

    private static OfflineRun InRoomAt(double celsius) =>
        new(Job.Load(DemoJobs.Files("block", text => text.Replace("[ambient]", Inputs))), new RigOptions(1) { Block = BlockTraits.Draw(1) with { AmbientCelsius = celsius } });
}
