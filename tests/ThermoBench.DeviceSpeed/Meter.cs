namespace ThermoBench.DeviceSpeed
{
    /// <summary>The count of instructions. The benchmark rewrites every other class of this assembly to call <see cref="Add"/>.</summary>
    internal static class Meter
    {
        /// <summary>By method, while the meter runs.</summary>
        public static readonly long[] Profile = new long[4096];

        private static bool s_running;

        /// <summary>All that has been executed between <see cref="Start"/> and <see cref="Stop"/>, so far.</summary>
        public static long Instructions { get; private set; }

        public static void Start() => s_running = true;

        public static void Stop() => s_running = false;

        /// <summary>What has been counted so far was preparation, or is not the case that is reported.</summary>
        public static void ForgetProfile() => System.Array.Clear(Profile, 0, Profile.Length);

        public static void Add(int method, int instructions)
        {
            if (!s_running)
                return;
            Instructions += instructions;
            Profile[method] += instructions;
        }
    }
}
