using System.Net;
using System.Text.RegularExpressions;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Lab;

/// <summary>The small laboratory behind the pages of a host without logins.</summary>
public abstract class LabSite : IAsyncLifetime
{
    internal TestSite Site { get; private set; }

    internal SmallLab Small { get; private set; }

    protected HttpClient Client { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Site = await TestSite.StartAsync();
        (Small, Client) = (new SmallLab(Site.Database), Site.Client());
    }

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        Client.Dispose();
        return Site.DisposeAsync();
    }

    /// <summary>What a person reads: no tags, and none of the job's own text.</summary>
    protected async Task<string> Read(string path) => WebUtility.HtmlDecode(Regex.Replace(await Client.GetStringAsync(path), "(?s)<pre>.*?</pre>|<[^>]*>", ""));

    protected Task<HttpResponseMessage> Post(string path, params (string Name, string Value)[] fields) =>
        Client.PostAsync(path, new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value))));
}
