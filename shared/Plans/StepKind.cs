namespace ThermoBench.Shared.Plans
{
    /// <summary>The kinds of step. Parking is not one: a bench parks after every run, however it ends.</summary>
    internal static class StepKind
    {
        public const string Set = "set";
        public const string Settle = "settle";
        public const string Read = "read";
        public const string Compare = "compare";
        public const string Ramp = "ramp";
        public const string Ask = "ask";
    }
}
