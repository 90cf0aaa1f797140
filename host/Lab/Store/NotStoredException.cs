namespace ThermoBench.Lab.Store;

/// <summary>A request names something that the store does not have.</summary>
internal sealed class NotStoredException(string what) : Exception($"There is no {what}.");
