using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Network;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Store;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Survival;

internal static class Handover
{
    /// <summary>Takes a journal to a store with no network between them, and returns the batches.</summary>
    public static List<byte[]> To(this FlashJournal journal, Database database, string bench = "b1")
    {
        var outbox = new Outbox(journal, 0);
        List<byte[]> batches = [];
        for (; outbox.Batch(null) is { } batch; batches.Add(batch))
            Assert.True(outbox.Acknowledge(new Line(new Ingest(database, TimeProvider.System).Take(bench, batch).Ack, 0)));
        return batches;
    }
}
