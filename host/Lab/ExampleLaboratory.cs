using System.Text;
using System.Text.Json.Nodes;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Lab;

/// <summary>The laboratory on which <c>demo</c> opens: the equipment of the demonstrations' jobs, and invented customers.</summary>
internal sealed class ExampleLaboratory(Laboratory lab)
{
    private const string Everyday = "everyday";
    private const string Dairy = "name = 'Example Dairy'\naddress = ['3 Sample Lane', 'Exampletown']";

    // Class A allows 0.45 K at 150 °C, so the second probe fails at every point.
    private const double FaultKelvin = 0.8;

    private readonly Dictionary<string, Entry> _equipment = [];

    /// <summary>A store that has a laboratory is left as it is.</summary>
    public static void Fill(Laboratory lab)
    {
        if (lab.Settings.Own is null)
            new ExampleLaboratory(lab).Fill();
    }

    private static string Text(string file) => DemoJobs.Files(Everyday).Read(file);

    private static TomlDocument Demonstration(string name) => TomlDocument.Parse(Text($"{name}.toml"), name);

    private static TomlDocument Table(TomlDocument job, string path)
    {
        var table = TomlDocument.Parse("", path);
        foreach ((string key, JsonNode? value) in job[path]!.AsObject())
            table.Set(key, value!.DeepClone());
        return table;
    }

    private void Fill()
    {
        Draft arrived = lab.Database.Transact(() =>
        {
            Equipment(EntryKind.Laboratory, "laboratory");
            Equipment(EntryKind.Reference, "reference-prt", "second-prt");
            Equipment(EntryKind.FrontEnd, "resistance-bridge", "max31865");
            Entry source = Save(ComparisonProcedure.Medium, Table(Demonstration(Everyday), "medium"));
            Entry works = Save(EntryKind.Customer, Table(Demonstration(Everyday), "customer"));
            Entry dairy = Save(EntryKind.Customer, TomlDocument.Parse(Dairy, "customer"));

            Entry[] reactor =
                [Probe(works, 101, "Reactor inlet", 4), Probe(works, 102, "Reactor jacket", 4), Probe(works, 103, "Reactor outlet", 4)];
            Entry[] pasteuriser = [Probe(dairy, 201, "Pasteuriser, holding tube", -6), Probe(dairy, 202, "Pasteuriser, cooler", 12)];
            Probe(dairy, 203, "Cold store", 150);
            Probe(works, 104, "Steam header", 240);
            BlockJob(works);
            Comparison("Pasteuriser probes, class A", dairy, source, pasteuriser);
            return Comparison("Reactor probes, class A", works, source, reactor);
        });
        Calibrate(arrived);
    }

    private Entry Save(EntryKind kind, TomlDocument document, Entry? owner = null) =>
        lab.Register.Save(kind, document, owner?.Id, null, User.Local);

    private void Equipment(EntryKind kind, params string[] names)
    {
        foreach (string file in names.Select(name => $"lab/{name}.toml"))
            _equipment[file] = Save(kind, TomlDocument.Parse(Text(file), file));
    }

    private Entry Probe(Entry owner, int number, string location, int dueInDays)
    {
        TomlDocument probe = Table(Demonstration(Everyday), "probe.0.thermometer");
        probe.Set("serial", $"P-{7000 + number}");
        probe.Set("tag", $"TT-{number}");
        probe.Set("location", location);
        probe.Set("last_calibrated", $"{lab.Today.AddDays(dueInDays).AddYears(-1):O}");
        return Save(EntryKind.Thermometer, probe, owner);
    }

    private void BlockJob(Entry owner)
    {
        TomlDocument job = Demonstration("block"), block = Table(job, "block");
        block.Set("serial", "B-2002");
        block.Set("tag", "DB-01");
        block.Set("location", "Workshop");
        block.Set("last_calibrated", $"{lab.Today.AddDays(-340):O}");
        job.Set("block", Save(BlockProcedure.Block, block, owner).File);
        Save("Workshop dry block", job, owner);
    }

    private Draft Comparison(string title, Entry customer, Entry source, Entry[] probes)
    {
        TomlDocument job = Demonstration(Everyday);
        job.Set("medium", source.File);
        job.Set("probe", new JsonArray([.. job["probe"]!.AsArray().Take(probes.Length).Select(probe => probe!.DeepClone())]));
        foreach ((int index, Entry probe) in probes.Index())
            job.Set($"probe.{index}.thermometer", probe.File);
        return Save(title, job, customer);
    }

    private Draft Save(string title, TomlDocument job, Entry customer)
    {
        job.Remove("laboratory");
        job.Remove("certificate.number");
        job.Set("customer", customer.File);
        foreach ((string file, Entry entry) in _equipment)
        {
            while (job.PathOf(file) is { } path)
                job.Set(path, entry.File);
        }

        return lab.Jobs.Save(title, job, null, User.Local.Name);
    }

    // Yesterday's work, so that there are results to look at and certificates to approve.
    private void Calibrate(Draft draft)
    {
        Dictionary<string, double> errorsKelvin = new() { ["probe 1"] = 0.04, ["probe 2"] = FaultKelvin };
        var rig = new RigOptions(1) { ProbeErrorsKelvin = errorsKelvin };
        var run = new VirtualRun(Job.Load(lab.Jobs.Files(draft, null)), rig, lab.Time.GetUtcNow().AddDays(-1));
        run.Bench.RunUntil(status => status.Outcome.Length > 0, TimeSpan.FromDays(1));
        using var readings = new StringWriter();
        ReadingsFile.Write(run.Readings, readings);
        long stored = lab.Jobs.Upload(draft, "simulated readings", Encoding.UTF8.GetBytes(readings.ToString()), User.Local);
        lab.Issuing.Draft(stored, null, User.Local.Name);
    }
}
