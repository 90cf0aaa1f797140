using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Switches;
using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Trials.Switches;

/// <summary>The switch of the demonstration on a seeded bench, beside its hidden truth.</summary>
internal sealed record SwitchTrial(SwitchResult Result, HiddenSwitch Truth, double Hours)
{
    private static readonly string[] Dialects = [.. InstrumentTable.Rows().Where(row => row.Role == InstrumentRole.Source).Select(row => row.Name)];

    /// <summary>The trip, the reset and the dead band.</summary>
    public (SwitchFigure Found, double True)[] Figures =>
    [
        (Result.Trip!, Truth.TripCelsius),
        (Result.Reset!, Truth.ResetCelsius),
        (Result.DeadBand!, Math.Abs(Truth.TripCelsius - Truth.ResetCelsius)),
    ];

    /// <summary>The seeds go through every dialect, and through rising and falling, normally open and closed, and known and unknown.</summary>
    /// <param name="edit">Changes the job further.</param>
    public static SwitchTrial Run(int seed, Func<string, string>? edit = null)
    {
        string Varied(string job)
        {
            if ((seed & 1) != 0)
                job = job.Replace("rising", "falling").Replace("reset = \"86", "reset = \"94");
            if ((seed & 2) != 0)
                job = job.Replace("normally-open", "normally-closed");
            return (seed & 4) != 0 ? Unknown(job) : job;
        }

        var job = Job.Load(DemoJobs.Files("switch", text => (edit ?? (same => same))(Varied(text))));
        OfflineRun run = new OfflineRun(job, new RigOptions(seed) { Dialect = Dialects[seed % Dialects.Length] }).Finish();
        return new((SwitchResult)run.Evaluate()[0].Result, ((SwitchRig)run.Bench.Rig).Hidden, run.Bench.Clock.Milliseconds / 3.6e6);
    }

    private static string Unknown(string job) => "range = [\"50 °C\", \"120 °C\"]\n"
        + job.Split("[conformity]")[0].Replace("\ntrip =", "\n# trip =").Replace("\nreset =", "\n# reset =");
}
