using System.CommandLine;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Review;

namespace ThermoBench.App.Commands;

internal sealed class VerifyVerb : IVerb
{
    public Command Create(Terminal terminal)
    {
        var options = new HostOptions();
        var number = new Argument<string>("CERTIFICATE")
        {
            Description = "The number of the one certificate to recompute. Default: all that are issued.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var head = new Option<string>("--head")
        {
            Description = "A head that was printed earlier. The chain must still pass through it.",
            HelpName = "HEAD",
        };
        Option<bool> json = CommandLine.JsonOption();
        var command = new Command("verify", "Find altered, removed or inserted rows in the store, and recompute the issued results.")
        {
            number, options.Data, head, json,
        };
        command.SetAction(parsed =>
        {
            var found = Verification.Of(parsed.GetRequiredValue(options.Data), parsed.GetValue(head), parsed.GetValue(number));
            if (parsed.GetValue(json))
                terminal.WriteJson(found);
            else
                Print(found, terminal.Out);
            return found.Sound ? 0 : CommandLine.Failed;
        });
        return command;
    }

    private static void Print(Verification found, TextWriter output)
    {
        output.WriteLine(found.Sound
            ? $"Nothing was found. Links checked: {found.Links}. Certificates recomputed: {found.Recomputed}.\nHead: {found.Head}\n{Verification.Limits}"
            : string.Join('\n', found.Findings));
        if (found.Correction is { } correction)
            output.WriteLine($"\n{correction}");
        foreach (var section in found.Sections())
        {
            output.WriteLine($"\n{section.Key}:");
            foreach ((Superseded one, IReadOnlyList<string> sentences) in section)
                output.WriteLine(string.Join("\n    ", sentences.Prepend($"  {one.Certificate}")));
        }
    }
}
