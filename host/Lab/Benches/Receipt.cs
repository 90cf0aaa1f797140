using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Benches;

/// <summary>What came of a batch, now that its records are committed.</summary>
/// <param name="Batch">Its name, which it keeps when it is sent again.</param>
/// <param name="First">The number of its first record.</param>
/// <param name="Through">The store holds every record that the bench has, up to this one.</param>
/// <param name="Completed">The batch holds the run's last record, or fills its last gap.</param>
/// <param name="ReachesEnd"><paramref name="Through"/> takes in the run's last record.</param>
/// <param name="IsForeign">This store did not send the run's job, and has not taken the run over.</param>
internal sealed record Receipt(string Run, string? Batch, long First, long Through, bool Completed, bool ReachesEnd, bool IsForeign)
{
    public byte[] Ack => AckThrough(Through);

    public static string KeptForAnother(string run) =>
        $"It keeps run {run} for the host that sent the job. If that host's store is gone, free the room with: thermobench runs {run} --take-over";

    /// <summary>The bench goes back to a lower number, and keeps all that follows it.</summary>
    public byte[] AckThrough(long through)
    {
        LineWriter ack = new LineWriter("ack").Add("run", Run).Add("through", through);
        return (Batch is null ? ack : ack.Add("batch", Batch)).Seal(0);
    }
}
