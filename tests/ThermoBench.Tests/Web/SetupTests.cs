using System.IO.Compression;
using Microsoft.Playwright;
using ThermoBench.Lab.Access;
using ThermoBench.Shared.Configuration;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Web;

public class SetupTests
{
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
