using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;

namespace ThermoBench.Lab;

/// <summary>The laboratory's records in one store: what the pages and the API both work on.</summary>
internal sealed class Laboratory : LabStore
{
    /// <param name="clock">That of a host which hears benches, and can hold its date against theirs.</param>
    public Laboratory(Database database, TimeProvider time, HostClock? clock = null)
        : base(database, time)
    {
        Certifier = new RunCertifier(database, time) { Clock = clock ?? new HostClock(database, time) };
        Register = new Entries(this);
        Settings = new Settings(this, Register);
        Runs = new RunList(this, Certifier);
        Jobs = new Drafts(this, Register, Runs);
        Certificates = new CertificateBook(this, Runs, Certifier);
        Revising = new Revising(Register, Jobs, Runs, Certificates, Certifier);
        Issuing = new Issuing(this, Certificates, Settings, Revising, Runs, Certifier);
    }

    public RunCertifier Certifier { get; }

    public Entries Register { get; }

    public Settings Settings { get; }

    public Drafts Jobs { get; }

    public RunList Runs { get; }

    public CertificateBook Certificates { get; }

    public Revising Revising { get; }

    public Issuing Issuing { get; }
}
