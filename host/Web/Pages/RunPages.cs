using ThermoBench.Lab;
using ThermoBench.Lab.Runs;
using static ThermoBench.Web.Markup.Parts;

namespace ThermoBench.Web.Pages;

internal static class RunPages
{
    public static Html RunRow(Laboratory lab, RunSummary run) =>
        Row($"/runs/{run.Id}", run.Title, $"{lab.When(run.Seen)} · {(run.IsUpload ? "uploaded" : run.Bench)}", Badge($"{run.Verdict?.ToString() ?? run.State}"));
}
