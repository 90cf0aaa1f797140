namespace ThermoBench.Reports.Documents;

/// <summary>Blocks, and what stands around them on every page.</summary>
/// <param name="Title">With the document's number. It is on every page.</param>
/// <param name="PageLabel">From the page's number and the number of pages.</param>
internal sealed record Document(string Title, string Issuer, string Footer, Func<int, int, string> PageLabel, IReadOnlyList<Part> Blocks)
{
    /// <summary>ISO 639-1.</summary>
    public required string Language { get; init; }

    /// <summary>A warning across the top of every page.</summary>
    public string? Banner { get; init; }

    /// <summary>A word in large pale letters behind every page.</summary>
    public string? Watermark { get; init; }

    public IReadOnlyList<Attachment> Attachments { get; init; } = [];
}

internal sealed record Attachment(string Name, byte[] Content);
