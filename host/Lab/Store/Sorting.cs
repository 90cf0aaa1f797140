namespace ThermoBench.Lab.Store;

/// <summary>The order of a list, as an address asks for it: <c>due</c>, or <c>-due</c> for descending.</summary>
/// <param name="usual">The SQL of the order that holds with no key or an unknown one, and between equal rows.</param>
/// <param name="columns">The SQL for each key. What was asked for only chooses among these, and never reaches a query.</param>
internal sealed class Sorting(string usual, params (string Key, string Sql)[] columns)
{
    public string By(string? sort) => Array.Find(columns, column => column.Key == sort?.TrimStart('-')).Sql is { } sql
        ? $"ORDER BY {sql} {(sort![0] == '-' ? "DESC" : "ASC")} NULLS LAST, {usual}"
        : $"ORDER BY {usual}";
}
