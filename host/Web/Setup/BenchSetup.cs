using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Firmware.Cable;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Boards;
using ThermoBench.Metrology;
using ThermoBench.Web.Forms;
using Keys = ThermoBench.Lab.Boards.BenchFileKeys;

namespace ThermoBench.Web.Setup;

/// <summary>Makes a real bench's configuration from a form, as <c>configure</c> does from a file. Only its login is kept.</summary>
internal sealed class BenchSetup : IEndpoints
{
    public const string FileName = "bench.toml";

    private const string AuthorityName = "authority.crt";

    /// <summary>A bench can reach a host that listens on the network with a broker of its own.</summary>
    public static bool IsReachable(Site site) => site is { Lan: not null, BrokerPort: not null };

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        RouteGroupBuilder page = routes.Pages("/settings/bench").Needs(Role.Approver);
        page.MapGet("", () =>
        {
            BenchNetwork network = IsReachable(site) ? BenchNetwork.ThisHost : BenchNetwork.None;
            var form = new KeyForm(SubjectOf(network), TomlDocument.Parse("", FileName));
            return new BenchSetupPage(network, form, new FormProblems(form, [], _ => false));
        });
        page.MapPost("", (IFormCollection posted, User user) => Receive(site, posted, user));
    }

    private static FormSubject SubjectOf(BenchNetwork network) => new(Keys.Bench, BenchFormRules.For(network));

    private static IResult Receive(Site site, IFormCollection posted, User user)
    {
        BenchNetwork network = posted.Text("network") switch
        {
            nameof(BenchNetwork.ThisHost) when IsReachable(site) => BenchNetwork.ThisHost,
            nameof(BenchNetwork.OtherBroker) => BenchNetwork.OtherBroker,
            _ => BenchNetwork.None,
        };
        var form = new KeyForm(SubjectOf(network), posted);
        IReadOnlyList<Problem> problems = form.Check(document => BenchFile.Load(FilesOf(document, network, site, posted)));
        if (form.Action == KeyForm.Save && problems is [] && form.Missing is [])
        {
            try
            {
                // A refused password must not cost the bench the login that it has.
                return site.Database.Transact(() => Make(FilesOf(form.ToDocument(), network, site, posted), network, site, posted, user));
            }
            catch (BadInputException refusal)
            {
                problems = refusal.Problems;
            }
        }

        bool hasTried = form.Action == KeyForm.Save || posted.Text(FormProblems.TriedName).Length > 0;
        var shown = new FormProblems(form, problems, _ => hasTried);
        return new BenchSetupPage(network, form, shown) { HasTried = hasTried, HasWatchdog = posted.ContainsKey("watchdog") };
    }

    private static JobFiles FilesOf(TomlDocument filled, BenchNetwork network, Site site, IFormCollection posted)
    {
        TomlDocument document = filled.Copy();
        string authority = network == BenchNetwork.OtherBroker ? posted.Text("authority") : "";
        if (network == BenchNetwork.ThisHost && site is { Lan: { } lan, BrokerPort: { } port })
        {
            authority = lan.Certificate.Authority.ExportCertificatePem();
            document.Set(OfBroker(Keys.Host), lan.Host);
            document.Set(OfBroker(Keys.BrokerPort), port);
            if (document.Text(Keys.Name.Name) is [_, ..] name)
                document.Set(OfBroker(Keys.User), name);
        }

        Dictionary<string, string> texts = [];
        if (authority.Length > 0)
        {
            document.Set(OfBroker(Keys.Authority), AuthorityName);
            document.Set(OfBroker(Keys.Reconnects), posted.ContainsKey("watchdog"));
            texts[AuthorityName] = authority + "\n";
        }

        texts[FileName] = document.ToString();
        return JobFiles.FromSnapshot(FileName, texts);
    }

    private static string OfBroker(Key key) => $"{Keys.ToBroker.Name}.{key.Name}";

    private static BenchFilesPage Make(JobFiles files, BenchNetwork network, Site site, IFormCollection posted, User user)
    {
        var bench = BenchFile.Load(files);
        string? key = null;
        if (network == BenchNetwork.ThisHost && site.Lan?.Accounts is { } accounts)
            key = accounts.Issue(accounts.Note(user.Name, "made a key", accounts.Bench(bench.Name)), Purpose.Key);
        byte[] configuration = bench.Configuration(password =>
            password.IsOfWifi ? posted["wifi-password"].ToString() : key ?? posted["broker-password"].ToString());

        Dictionary<string, byte[]> contents = files.Texts.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value));
        if (!bench.Pins.IsStm32)
        {
            contents[ConfigurationFile.Name] = configuration;
            contents[UsbDeployment.ListName] = UsbDeployment.List(ConfigurationFile.Name);
        }

        return new BenchFilesPage(bench, Zipped(contents), key);
    }

    private static byte[] Zipped(Dictionary<string, byte[]> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }
}
