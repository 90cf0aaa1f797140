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
}
