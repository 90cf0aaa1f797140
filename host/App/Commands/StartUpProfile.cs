using System.Runtime;

namespace ThermoBench.App.Commands;

/// <summary>
/// Generic code cannot be compiled ahead of time. The runtime notes which of it a command needed, and at the next start
/// compiles that on another core. The note may be deleted at any time.
/// </summary>
internal static class StartUpProfile
{
    /// <summary>Only for the short commands. One that serves for days gains nothing.</summary>
    public static void Use(string[] arguments)
    {
        string cache =
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        if (arguments is not ["evaluate" or "budget", ..] || cache.Length == 0)
            return;
        try
        {
            ProfileOptimization.SetProfileRoot(Directory.CreateDirectory(Path.Combine(cache, "thermobench-start-up")).FullName);
            ProfileOptimization.StartProfile(arguments[0]);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // With nowhere to keep the note, the command is only slower.
        }
    }
}
