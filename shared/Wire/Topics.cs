namespace ThermoBench.Shared.Wire
{
    /// <summary>The MQTT topics: <c>thermobench/v1/BENCH/LEAF</c>. The <c>v1</c> is the version of the wire format.</summary>
    internal static class Topics
    {
        public const string Version = "v1";
        public const string Root = "thermobench/" + Version + "/";

        /// <summary>Every version keeps this topic, so that a host can tell of a bench that it does not understand.</summary>
        public const string OnlineInAnyVersion = "thermobench/+/+/" + Online;

        // From the bench.
        public const string Online = "online";
        public const string Status = "status";
        public const string Records = "records";
        public const string Reply = "reply";

        // To the bench.
        public const string Command = "command";
        public const string Ack = "ack";

        public const string NameRule = "1 to 32 letters, digits, hyphens or underscores";

        private static readonly char[] NameCharacters = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_".ToCharArray();

        public static string Of(string bench, string leaf) => Root + bench + "/" + leaf;

        /// <summary>Whether a bench's or a run's name is safe as a topic level and as a file name.</summary>
        public static bool IsName(string name) => name.Length is >= 1 and <= 32 && name.TrimStart(NameCharacters).Length == 0;
    }
}
