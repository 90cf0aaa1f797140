namespace ThermoBench.Web.Api;

internal static class Upload
{
    /// <summary>The server limits the size of a request's body.</summary>
    public static async Task<byte[]> BytesAsync(Stream body)
    {
        using var bytes = new MemoryStream();
        await body.CopyToAsync(bytes);
        return bytes.ToArray();
    }
}
