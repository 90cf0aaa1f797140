using System.Runtime.CompilerServices;

namespace ThermoBench.Tests.Rig;

internal static class Eventually
{
    /// <summary>Waits for what another thread brings about. The limit is there only so that a failure ends.</summary>
    public static async Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (long end = Environment.TickCount64 + 60_000; !condition(); await Task.Delay(10))
            Assert.True(Environment.TickCount64 < end, $"This never came true: {text}");
    }

    /// <summary>Waits for a task, but no longer than this. How the task ended is left to whoever awaits it.</summary>
    public static async Task<bool> EndsWithin(this Task task, TimeSpan time)
    {
        await task.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }
}
