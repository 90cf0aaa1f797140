using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using Microsoft.Playwright;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Boards;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Rig;
using ThermoBench.Web.Forms;

namespace ThermoBench.Tests.Web;

public class SetupTests
{
    [Fact]
    public async Task Every_kind_of_input_needs_only_its_marked_fields()
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = site.Client();
        foreach (InstrumentRow row in InstrumentTable.Rows().Where(row => row.Role != InstrumentRole.Source))
        {
            string measures = row.Measures(Signal.Ohms) ? "resistance" : "temperature";
            Dictionary<string, string> answers = new()
            {
                ["slot"] = "1",
                ["port"] = "A",
                ["channel"] = $"{row.Channels?[0]}",
                ["measures"] = measures,
                ["reference_resistor"] = "430",
                ["mains"] = "50 Hz",
            };
            Dictionary<string, string> fields =
                new() { ["do"] = "save", [".name"] = "left", [".inputs.0.#"] = "one", [".inputs.0.type"] = row.Name };
            var form = new KeyForm(
                new FormSubject(BenchFileKeys.Bench, BenchFormRules.For(BenchNetwork.None)),
                new FormCollection(fields.ToDictionary(field => field.Key, field => new StringValues(field.Value))));
            foreach (KeyField marked in form.Fields.Where(field => field is { Need: Need.Required, Value: "" }))
                fields[marked.Name] = answers[marked.Key.Name];

            string page = await (await client.PostAsync("/settings/bench", new FormUrlEncodedContent(fields))).Content.ReadAsStringAsync();
            Assert.True(page.Contains("Files for left"), $"{row.Name}: {Regex.Match(page, "complaint\">[^<]*").Value}");
        }
    }

    [Fact]
    public async Task A_real_bench_gets_its_login_and_its_files_from_the_checklist()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        await using Phone phone = await Phone.OpenAsync(site, locale: "es-ES");
        IPage page = phone.Page;
        await LivePageTests.InspectAsync(phone, "login");
        Accounts accounts = site.Running.Lan.Accounts;
        accounts.SetPassword(accounts.Add("jefatura", "Jefatura del laboratorio", Role.Approver), TestSite.Password);
        await page.GetByLabel("Usuario").FillAsync("jefatura");
        await page.GetByLabel("Contraseña").FillAsync(TestSite.Password);
        await phone.PressAsync("Entrar");
        await page.GetByText("Configurar un banco real").ClickAsync();

        await Fill(".name", "furgoneta");
        await Fill(".wifi.ssid", "Taller");
        await Fill("wifi-password", "corta");
        await Fill(".inputs.0.#", "prt1");
        await page.Locator("[name='.inputs.0.type']").SelectOptionAsync("max31865");
        await Fill(".inputs.0.slot", "1");
        await Fill(".inputs.0.reference_resistor", "430");
        await page.GetByLabel("50 Hz").CheckAsync();
        await phone.PressAsync("Crear los archivos");
        await page.GetByText("de 8 a 63 caracteres").WaitForAsync();
        Assert.Null(accounts.Find("furgoneta"));
        await LivePageTests.InspectAsync(phone, "setup-bench");

        await Fill("wifi-password", "una frase larga");
        await phone.PressAsync("Crear los archivos");
        IDownload download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Descargar los archivos").ClickAsync());
        await LivePageTests.InspectAsync(phone, "setup-files");
        using var scratch = new Scratch();
        ZipFile.ExtractToDirectory(await download.PathAsync(), scratch.Folder);

        // The board's own reader takes the file, the broker takes its login, and the command line takes the same bench.
        var read = new BenchConfiguration(File.ReadAllBytes(Path.Combine(scratch.Folder, "bench.cfg")));
        Assert.Equal(
            ("furgoneta", "una frase larga", true, false), (read.Name, read.Network.Password, read.Broker.Tls, read.Broker.ReconnectsInRuns));
        using MqttApp bench = await MqttApp.ConnectAsync(
            site.Broker with { Host = read.Broker.Host, Port = read.Broker.Port }, read.Broker.User, read.Broker.Password);
        Assert.True(bench.Client.IsConnected);
        Assert.Contains("is in order", (await Cli.Run("configure", Path.Combine(scratch.Folder, "bench.toml"))).Out);

        foreach (string path in new[] { "settings", "audit", "access", "account", "trust", "benches" })
        {
            await page.GotoAsync($"/{path}");
            await LivePageTests.InspectAsync(phone, path);
        }

        Task Fill(string name, string text) => page.Locator($"[name='{name}']").FillAsync(text);
    }
}
