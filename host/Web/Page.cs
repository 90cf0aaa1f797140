using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace ThermoBench.Web;

/// <summary>A whole page whose body is written as <see cref="Html"/>.</summary>
internal sealed class Page(string title, Html body) : View
{
    public IReadOnlyList<string> Scripts { get; init; } = [];

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenComponent<Layout>(0);
        builder.AddComponentParameter(1, nameof(Layout.Title), title);
        builder.AddComponentParameter(2, nameof(Layout.Scripts), string.Join(' ', Scripts));
        builder.AddComponentParameter(3, nameof(Layout.ChildContent), (RenderFragment)(content => content.AddMarkupContent(0, body.ToString())));
        builder.CloseComponent();
    }
}
