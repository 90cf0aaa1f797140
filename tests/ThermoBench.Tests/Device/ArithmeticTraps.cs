using System.Runtime.InteropServices;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace ThermoBench.Tests.Device;

/// <summary>Arithmetic in which nanoCLR differs from the desktop.</summary>
internal static class ArithmeticTraps
{
    public static IEnumerable<Finding> In(MethodDefinition method, StackFlow flow)
    {
        foreach (var instruction in method.Body.Instructions)
        {
            var code = instruction.OpCode.Code;
            foreach (double value in Reals(instruction, flow).Where(value => !double.IsFinite(value)))
                yield return new(Trap.NonFiniteConstant, method, $"holds the constant {value}");

            // The compiler narrows a long index or array length with conv.ovf.i, checked or not.
            if (instruction.OpCode.Name.Contains(".ovf") && code is not (Code.Conv_Ovf_I or Code.Conv_Ovf_I_Un))
                yield return new(Trap.CheckedArithmetic, method, "has checked arithmetic");

            if (code is Code.Div or Code.Div_Un or Code.Rem or Code.Rem_Un)
            {
                foreach (var divisor in flow.Makers(instruction, 1).SelectMany(maker => maker.OpCode == OpCodes.Conv_I8 ? flow.Makers(maker, 0) : [maker]))
                {
                    if (divisor.Operand is 0 or 0.0 or 0f)
                        yield return new(Trap.DivisionByZero, method, "divides by the constant 0");
                    if (divisor.Operand is -1 && code is Code.Div or Code.Rem)
                        yield return new(Trap.DivisionByMinusOne, method, "divides an integer by the constant -1");
                }
            }

            if (instruction.Operand is MethodReference { DeclaringType.FullName: "System.Math" or "System.MathF" } called)
                yield return new(Trap.SystemMath, method, $"calls {called.DeclaringType.Name}.{called.Name}");
        }
    }

    private static IEnumerable<double> Reals(Instruction instruction, StackFlow flow) => instruction.Operand switch
    {
        double value => [value],
        float value => [value],
        MethodReference { Name: "InitializeArray" } when flow.Makers(instruction, 1) is [{ Operand: FieldDefinition data }] =>
            (flow.Makers(instruction, 0)[0].Operand as TypeReference)?.FullName switch
            {
                "System.Double" => MemoryMarshal.Cast<byte, double>(data.InitialValue).ToArray(),
                "System.Single" => MemoryMarshal.Cast<byte, float>(data.InitialValue).ToArray().Select(value => (double)value),
                _ => [],
            },
        _ => [],
    };
}
