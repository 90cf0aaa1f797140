using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Lab.Benches;

/// <summary>How long a run takes.</summary>
internal static class RunTime
{
    public static string Duration(double seconds) =>
        seconds >= 3570 ? $"{(int)((seconds + 30) / 3600)} h {(int)((seconds + 30) / 60) % 60:00} min" : $"{seconds / 60:0} min";

    public static int ExpectedSeconds(Plan plan) => plan.Steps().Sum(step => (int)step.Number("eta", 0));
}
