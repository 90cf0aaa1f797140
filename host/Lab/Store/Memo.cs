using System.Collections.Concurrent;

namespace ThermoBench.Lab.Store;

/// <summary>The last few results of a slow function, so that a page can be opened again at once. Failures are not kept.</summary>
internal sealed class Memo<T>
{
    private const int Most = 8;

    private readonly ConcurrentDictionary<string, T> _results = new();

    public T Of(string key, Func<T> compute)
    {
        if (_results.Count >= Most && !_results.ContainsKey(key))
            _results.Clear();
        return _results.GetOrAdd(key, _ => compute());
    }
}
