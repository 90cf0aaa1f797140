using System.Diagnostics;

namespace ThermoBench.Tests.Rig;

internal static class DccSchema
{
    /// <summary>Has xmllint check digital certificates against PTB's schema, with no network.</summary>
    public static void Validate(params IEnumerable<string> paths)
    {
        var start = new ProcessStartInfo(Needs.Program("xmllint"), ["--noout", "--nonet", "--schema", Needs.Data("dcc/schemas/dcc/v3.3.0/dcc.xsd"), .. paths])
        {
            RedirectStandardError = true,
            Environment = { ["XML_CATALOG_FILES"] = Needs.Data("dcc/catalog.xml") },
        };
        using var xmllint = Process.Start(start);
        string messages = xmllint.StandardError.ReadToEnd();
        xmllint.WaitForExit();
        Assert.True(xmllint.ExitCode == 0, messages);
    }
}
