using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace ThermoBench.Web;

/// <summary>
/// Markup, made only from an interpolated string: <c>Html row = $"&lt;td&gt;{name}&lt;/td&gt;"</c>. The literal parts are markup, and so is
/// a hole that holds <see cref="Html"/> or a sequence of it. Every other hole is escaped. Put an attribute's value in quotes.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly StringBuilder _markup = new(literalLength + (16 * formattedCount));

    public static Html Empty => new(0, 0);

    /// <summary>Gives an interpolated string this type where nothing else does: in a hole, or in a lambda.</summary>
    public static Html Of(Html markup) => markup;

    public static Html If(bool shown, Html markup) => shown ? markup : Empty;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> write) => $"{items.Select(write)}";

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        if (value is Html html)
        {
            _markup.Append(html._markup);
        }
        else if (value is IEnumerable<Html> parts)
        {
            foreach (Html part in parts)
                _markup.Append(part._markup);
        }
        else
        {
            _markup.Append(Encoder.Encode((value is IFormattable number ? number.ToString(format, CultureInfo.InvariantCulture) : value?.ToString()) ?? ""));
        }
    }

    public override string ToString() => _markup.ToString();
}
