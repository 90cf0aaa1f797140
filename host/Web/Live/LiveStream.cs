using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Threading.Channels;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using ThermoBench.Lab.Benches;
using ThermoBench.Web.Logins;

namespace ThermoBench.Web.Live;

/// <summary>A piece of a page that live.js replaces when it changes, and only then, so that what is being typed elsewhere stays.</summary>
internal sealed record LivePart(string Id, RenderFragment Markup);

/// <summary>
/// Server-sent events, each a JSON object from the id of a part to its new markup. A slow reader gets the latest state, never a backlog.
/// Every 2 s all parts are looked at and an event is sent, changed or not: that ages a quiet bench, and shows that the connection lives.
/// </summary>
internal sealed class LiveStream(Site site, Func<BenchView, IEnumerable<LivePart>> partsOf) : IResult
{
    private const int BeatMilliseconds = 2000;
    private const int GatherMilliseconds = 20;

    // The markup has been escaped already, and this JSON is never part of a page.
    private static readonly JsonSerializerOptions Plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly ConcurrentDictionary<BenchClient, bool> _changed = new();
    private readonly Channel<bool> _wake =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly Dictionary<string, string> _sent = [];

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.ContentType = "text/event-stream";
        site.Benches.Changed += Note;
        try
        {
            using var beat = new Timer(_ => _wake.Writer.TryWrite(true), null, 0, BeatMilliseconds / 4);
            await SendAsync(httpContext, httpContext.RequestAborted);
        }
        finally
        {
            site.Benches.Changed -= Note;
        }
    }

    private void Note(BenchClient bench)
    {
        _changed[bench] = true;
        _wake.Writer.TryWrite(true);
    }

    private async Task SendAsync(HttpContext context, CancellationToken cancellation)
    {
        var visit = new Visit(context);
        for (long beatAt = 0; await _wake.Reader.ReadAsync(cancellation); await Task.Delay(GatherMilliseconds, cancellation))
        {
            bool beat = Environment.TickCount64 >= beatAt;
            if (beat)
            {
                beatAt = Environment.TickCount64 + BeatMilliseconds;
                context.Features.Set(Sessions.UserOf(site.Lan, context.Request));
            }

            if (visit.User is null)
                return;
            List<BenchClient> changed = [.. _changed.Keys.Where(bench => _changed.TryRemove(bench, out _))];
            Dictionary<string, string> news = [];
            IEnumerable<LivePart> parts = BenchView.Of(beat ? site.Benches.Known : changed, site.Benches).SelectMany(partsOf);
            foreach (LivePart part in beat ? parts.Append(new LivePart(HostWarnings.Id, new WarningNotices())) : parts)
            {
                string markup = await visit.RenderAsync(part.Markup);
                if (_sent.GetValueOrDefault(part.Id) != markup)
                    news[part.Id] = _sent[part.Id] = markup;
            }

            if (beat || news.Count > 0)
                await context.Response.WriteAsync($"data: {JsonSerializer.Serialize(news, Plain)}\n\n", cancellation);
        }
    }
}
