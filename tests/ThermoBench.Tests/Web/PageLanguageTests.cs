using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Web;

public class PageLanguageTests
{
    [Theory]
    [InlineData("", "en", "There is nothing at this address.")]
    [InlineData("es-CO,es;q=0.9,en;q=0.8", "es", "No hay nada en esta dirección.")]
    [InlineData("fr-CH, en;q=0.5, DE;q=0.7", "de", "Unter dieser Adresse gibt es nichts.")]
    [InlineData("de;q=0, pt-BR;q=0.1", "pt", "Não há nada neste endereço.")]
    [InlineData("1, ;;q=, *", "en", "There is nothing at this address.")]
    public async Task The_browser_chooses_the_language_of_a_page(string wishes, string code, string sentence)
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = Browser(site, wishes);
        string page = await (await client.GetAsync("/nothing")).Content.ReadAsStringAsync();

        Assert.StartsWith("<!doctype html>", page, StringComparison.OrdinalIgnoreCase);
        Assert.Contains($"<html lang=\"{code}\">", page);
        Assert.Contains(sentence, page);
    }

    [Fact]
    public async Task A_persons_own_setting_comes_before_the_browsers_and_the_api_stays_English()
    {
        await using TestSite site = await TestSite.StartAsync();
        using HttpClient client = Browser(site, "es");
        async Task<string> Choose(string language)
        {
            await client.PostAsync("/settings/language", new FormUrlEncodedContent([new("language", language)]));
            return await client.GetStringAsync("/settings");
        }

        Assert.Contains("<html lang=\"de\">", await Choose("de"));
        JsonNode refusal = await (await client.GetAsync("/api/v1/nothing")).Content.ReadFromJsonAsync<JsonNode>();
        Assert.Equal("There is nothing at this address.", (string)refusal["detail"]);
        Assert.Contains("<html lang=\"es\">", await Choose(""));
    }

    private static HttpClient Browser(TestSite site, string languages)
    {
        HttpClient client = site.Client();
        client.DefaultRequestHeaders.Add("Accept", "text/html");
        client.DefaultRequestHeaders.TryAddWithoutValidation("Accept-Language", languages);
        return client;
    }
}
