namespace ThermoBench.Shared.Wire
{
    /// <summary>The kinds of journal record. Each has <c>n</c>, its number from 1, and <c>t</c>, milliseconds into the run.</summary>
    internal static class RecordKind
    {
        public const string Start = "start";
        public const string Clock = "clock";
        public const string Source = "source";
        public const string Step = "step";
        public const string Trace = "trace";
        public const string Ambient = "ambient";
        public const string Sample = "sample";
        public const string Miss = "miss";
        public const string Reject = "reject";
        public const string Done = "done";
        public const string Halt = "halt";
        public const string Pause = "pause";
        public const string Restart = "restart";
        public const string End = "end";

        /// <summary>Sent in place of a record that can no longer be read from the drive.</summary>
        public const string Lost = "lost";
    }
}
