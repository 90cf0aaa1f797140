using Mono.Cecil;
using Mono.Cecil.Cil;

namespace ThermoBench.Tests.Device;

/// <summary>The metadata processor refuses an assembly with more than 64 KB of IL, and only a board's own build runs it.</summary>
public class AssemblySizeTests(ITestOutputHelper output)
{
    [Theory, InlineData("ThermoBench.Shared"), InlineData("ThermoBench.Firmware")]
    public void Each_library_of_a_board_fits_in_one_assembly(string library)
    {
        // This build is optimised, as a board's is.
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, "DeviceSpeed", "ThermoBench.DeviceSpeed.dll"));
        int bytes = module.GetTypes()
            .Where(type => type.FullName.StartsWith(library + '.', StringComparison.Ordinal))
            .SelectMany(type => type.Methods)
            .Where(method => method.HasBody)
            .Sum(method => method.Body.Instructions.Sum(DeviceBytes) + HandlerBytes(method.Body.ExceptionHandlers.Count));

        output.WriteLine($"{library}: {bytes} bytes");
        Assert.InRange(bytes, 1, ushort.MaxValue);
    }

    // On the device most tokens, and a branch's long offset, take two bytes and not four.
    private static int DeviceBytes(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineSwitch => 2 + (2 * ((Instruction[])instruction.Operand).Length),
        OperandType.InlineMethod or OperandType.InlineField or OperandType.InlineType => instruction.GetSize() - 2,
        OperandType.InlineString or OperandType.InlineBrTarget => instruction.GetSize() - 2,
        _ => instruction.GetSize(),
    };

    private static int HandlerBytes(int handlers) => handlers == 0 ? 0 : 1 + (12 * handlers);
}
