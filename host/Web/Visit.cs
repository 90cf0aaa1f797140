using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using ThermoBench.Lab.Access;
using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Web;

/// <summary>
/// One request, and the language of its reader. That language holds only while a view is rendered, so what an endpoint computes and
/// stores is the same for every reader.
/// </summary>
internal sealed record Visit(HttpContext Context)
{
    public const string LanguageCookie = "thermobench-language";

    private static readonly IServiceProvider Services =
        new ServiceCollection().AddSingleton(HtmlEncoder.Create(UnicodeRanges.All)).BuildServiceProvider();

    [ThreadStatic]
    private static Visit? _current;

    public static Visit Current => _current ?? throw new InvalidOperationException("No view is being rendered.");

    public Site Site => Context.Features.GetRequiredFeature<Site>();

    /// <summary>Null for a stranger.</summary>
    public User? User => Context.Features.Get<User>();

    /// <summary>The person's own setting, if there is one.</summary>
    public Language? Chosen => Named(Context.Request.Cookies[LanguageCookie]);

    public Language Language =>
        Chosen ?? WishedTags.Select(tag => Named(tag[0])).FirstOrDefault(language => language is not null) ?? Language.En;

    /// <summary>The region of the browser's first language, such as BR for pt-BR; null if it names none.</summary>
    public string? Country =>
        WishedTags.FirstOrDefault()?.Skip(1).FirstOrDefault(part => part.Length == 2 && part.All(char.IsAsciiLetter))?.ToUpperInvariant();

    // The parts of each of the browser's language tags, the best liked first.
    private IEnumerable<string[]> WishedTags => Context.Request.GetTypedHeaders().AcceptLanguage
        .Where(wish => wish.Quality != 0)
        .OrderByDescending(wish => wish.Quality ?? 1)
        .Select(wish => wish.Value.ToString().Split('-'));

    /// <summary>Lets an endpoint take a parameter of this type.</summary>
    public static ValueTask<Visit?> BindAsync(HttpContext context) => ValueTask.FromResult<Visit?>(new Visit(context));

    public static Language? Named(string? code) => Enum.GetValues<Language>()
        .Where(language => Catalogue.CodeOf(language).Equals(code, StringComparison.OrdinalIgnoreCase))
        .Cast<Language?>().FirstOrDefault();

    /// <summary>Writes text in the reader's language.</summary>
    public T In<T>(Func<T> write)
    {
        (Visit? before, _current) = (_current, this);
        try
        {
            return Translation.In(Language, write);
        }
        finally
        {
            _current = before;
        }
    }

    public async Task<string> RenderAsync(RenderFragment markup)
    {
        await using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        var content = ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(Root.Content)] = markup });

        // No view awaits anything, so all is rendered on this thread before the call returns.
        return await renderer.Dispatcher.InvokeAsync(() => In(() => renderer.BeginRenderingComponent<Root>(content).ToHtmlString()));
    }

    private sealed class Root : ComponentBase
    {
        [Parameter]
        public RenderFragment? Content { get; set; }

        protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Content);
    }
}
