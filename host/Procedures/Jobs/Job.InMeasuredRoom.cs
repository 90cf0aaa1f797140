using ThermoBench.Files.Toml;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Procedures.Jobs;

internal abstract partial class Job
{
    /// <summary>A job of any procedure whose [ambient] names inputs: the bench records them, and its certificates state what they read.</summary>
    private sealed class InMeasuredRoom(Job job, IReadOnlyList<(RoomSensor Sensor, string Input)> wiring) : Job(job.Files)
    {
        protected override IReadOnlyList<IReadOnlyList<PointResult>> Foreseen => job.Foreseen;

        public static Job IfAskedFor(Job job, TomlSection file)
        {
            TomlSection ambient = file.TableOrEmpty(JobKeys.Ambient);
            (RoomSensor, string)[] Wired(RoomSensor sensor, Key<string> key) =>
                ambient.Optional(key) is { } input ? [(sensor, input.Value)] : [];
            (RoomSensor, string)[] wiring =
            [
                .. Wired(RoomReadings.Air, DetailsKeys.TemperatureInput),
                .. Wired(RoomReadings.Humidity, DetailsKeys.HumidityInput),
            ];
            return wiring is [] ? job : new InMeasuredRoom(job, wiring);
        }

        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo)
        {
            var room = new RoomReadings(readings);
            return [.. job.Evaluate(room.Rest, monteCarlo)
                .Select(report => report with { Result = room.Into(report.Result, wiring.Select(wired => wired.Sensor)) })];
        }

        protected override ReadingSheet Sheet(DateOnly day) => job.Sheet(day);

        protected override PlanWriter Write(DateOnly day)
        {
            PlanWriter plan = job.Write(day);
            plan.Header.AddRange(wiring.Select(wired => (wired.Sensor.Key, wired.Input)));
            return plan;
        }
    }
}
