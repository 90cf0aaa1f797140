using System.Globalization;
using System.Text;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Typing;

public class SheetTests
{
    // A person who copies some of a bench's readings into the sheet must come to the bench's result, within its uncertainty.
    [Theory]
    [InlineData("block")]
    [InlineData("prt")]
    [InlineData("thermocouple")]
    [InlineData("radiation")]
    [InlineData("channel")]
    public void The_sheet_of_each_procedure_has_room_for_all_that_its_evaluation_needs(string demo)
    {
        var job = Job.Load(DemoJobs.Files(demo));
        OfflineRun run = new OfflineRun(job, new RigOptions(1)).Finish();
        Window[] read = [.. run.Readings.Accepted.Where(window => window.Test != RoomReadings.Test)];
        var day = DateOnly.FromDateTime(run.Readings.Start.Value.DateTime);
        ReadingSheet sheet = job.EmptySheet(day);
        string Copy(int window, int row, SheetChannel channel)
        {
            Sample[] samples = [.. read[window].Of(channel.Name)];
            int rows = sheet.Windows[window].Rows.Count(planned => planned.Channels.Contains(channel.Name));
            return samples[row * (samples.Length - 1) / Math.Max(1, rows - 1)].Value.ToString("0.######", CultureInfo.InvariantCulture);
        }

        byte[] file = Encoding.UTF8.GetBytes(new SheetFile(sheet) { Day = day, Cell = Copy }.Write());
        PointResult[] typed = [.. job.Evaluate(job.ReadingsIn("sheet.csv", file), null).SelectMany(report => report.Result.Points)];
        PointResult[] onBench = [.. run.Evaluate().SelectMany(report => report.Result.Points)];

        Assert.Equal(onBench.Length, typed.Length);
        Assert.All(onBench.Zip(typed), pair => Assert.Equal(pair.First.Deviation, pair.Second.Deviation, pair.First.ExpandedUncertainty));
    }
}
