using System.Text;
using ThermoBench.Lab.Store;

namespace ThermoBench.Lab.Mqtt;

/// <summary>A file in the store that tells the owner's other commands how to log in to the broker of <c>serve --lan</c>.</summary>
internal sealed class BrokerNote : IDisposable
{
    private const string FileName = "broker.url";

    private readonly FileStream _file;

    public BrokerNote(string store, BrokerAddress address)
    {
        if (Read(store) is not null)
            throw new IOException($"Another host is serving the store in {store}.");
        string path = Path.Combine(store, FileName);
        PrivateFile.Write(path, Encoding.UTF8.GetBytes($"mqtt://{address.User}:{address.Password}@{address.Host}:{address.Port}"));
        _file = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.Read);
    }

    /// <summary>Null unless a host holds the file open: one that crashed has left the number of a port that may now be another program's.</summary>
    public static BrokerAddress? Read(string store)
    {
        string path = Path.Combine(store, FileName);
        if (!File.Exists(path))
            return null;
        try
        {
            File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return null;
        }
        catch (IOException)
        {
            using var reader = new StreamReader(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return BrokerAddress.Parse(reader.ReadToEnd());
        }
    }

    public void Dispose()
    {
        _file.Dispose();
        File.Delete(_file.Name);
    }
}
