using System.Net;
using System.Text.RegularExpressions;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Manual;

public class ServedManualTests
{
    [Fact]
    public async Task A_stranger_reaches_every_page_and_picture_of_the_manual_from_its_index()
    {
        await using TestSite site = await TestSite.StartAsync(lan: true);
        using HttpClient client = site.Client();
        List<Uri> found = [new(site.Url, (await client.GetAsync("/guide")).Headers.Location)];
        for (int i = 0; i < found.Count; i++)
        {
            using HttpResponseMessage answer = await client.GetAsync(found[i]);
            Assert.True(answer.StatusCode == HttpStatusCode.OK, found[i].ToString());
            string article = Regex.Match(await answer.Content.ReadAsStringAsync(), "(?s)<article.*</article>").Value;
            Assert.DoesNotContain(" style=\"", article);
            IEnumerable<string> links = Regex.Matches(article, "(?:href|src)=\"(?!https?:)([^\"#]+)").Select(link => link.Groups[1].Value);
            found.AddRange([.. links.Select(link => new Uri(found[i], link)).Except(found)]);
        }

        IEnumerable<string> pages = ManualPages.All.Skip(1).Select(page => "/manual/" + Path.GetRelativePath(Repository.Path(""), page).Replace('\\', '/'));
        Assert.Empty(pages.Except(found.Select(address => address.AbsolutePath)));
    }
}
