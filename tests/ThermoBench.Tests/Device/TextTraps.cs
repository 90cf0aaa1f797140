using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace ThermoBench.Tests.Device;

/// <summary>Conversions to and from text in which nanoCLR differs from the desktop.</summary>
internal static class TextTraps
{
    /// <summary>What the desktop compiler calls where the device's calls <c>string.Format</c>.</summary>
    public const string InterpolationHandler = "System.Runtime.CompilerServices.DefaultInterpolatedStringHandler";

    public static IEnumerable<Finding> In(MethodDefinition method, StackFlow flow)
    {
        foreach (var instruction in method.Body.Instructions)
        {
            if (instruction.Operand is string literal && literal.Contains('\0'))
                yield return new(Trap.NulInString, method, "has '\\0' in a string");
            if (instruction.Operand is not MethodReference called)
                continue;

            if ((IsReal(called.DeclaringType) && called.Name is "Parse" or "TryParse")
                || called is { DeclaringType.FullName: "System.Convert", Name: "ToDouble" or "ToSingle", Parameters: [{ ParameterType.Name: "String" }, ..] })
            {
                yield return new(Trap.DoubleParse, method, $"calls {called.DeclaringType.Name}.{called.Name}");
            }

            if (instruction.OpCode.FlowControl != FlowControl.Call)
                continue;
            foreach (var (type, fixedPoint) in Printed(instruction, called, flow))
            {
                if (IsReal(type) && !fixedPoint)
                    yield return new(Trap.DoubleAsText, method, $"turns a {type.Name} into text without an F format");
                if (type.FullName == "System.Enum" || type.Resolve() is { IsEnum: true })
                    yield return new(Trap.EnumAsText, method, $"turns the enum {type.Name} into text");
            }
        }
    }

    /// <summary>The types that a call turns into text, and whether each is sure to get an F format.</summary>
    private static IEnumerable<(TypeReference Type, bool FixedPoint)> Printed(Instruction call, MethodReference called, StackFlow flow)
    {
        if (called is { Name: "ToString", HasThis: true })
        {
            bool fixedPoint = called.HasParameters && flow.Makers(call, 1).All(format => IsFixedPoint(format, flow));
            var target = call.Previous.OpCode == OpCodes.Constrained ? (TypeReference)call.Previous.Operand : called.DeclaringType;
            return Boxed(flow.Makers(call, 0)).DefaultIfEmpty(target).Select(type => (type, fixedPoint));
        }

        return (called.DeclaringType.FullName, called.Name) switch
        {
            ("System.String", "Concat") => flow.Arguments(call, 0).SelectMany(Boxed).Select(type => (type, false)),
            ("System.String", "Format") => flow.Arguments(call, 1).SelectMany((makers, index) =>
                Boxed(makers).Select(type => (type, flow.Makers(call, 0).All(format => IsFixedPointAt(format, index))))),
            (InterpolationHandler, "AppendFormatted") when called is GenericInstanceMethod hole =>
                [(hole.GenericArguments[0], hole.Parameters[^1].ParameterType.Name == "String" && flow.Makers(call, ^1).All(format => IsFixedPoint(format, flow)))],
            _ => [],
        };
    }

    /// <summary>The types inside objects, as far as they show: a value boxed on the spot, or a variable of type Enum.</summary>
    private static IEnumerable<TypeReference> Boxed(Instruction[] makers) => makers.Select(maker => maker.Operand switch
    {
        TypeReference type when maker.OpCode == OpCodes.Box => type,
        ParameterReference { ParameterType: { FullName: "System.Enum" } type } => type,
        VariableReference { VariableType: { FullName: "System.Enum" } type } => type,
        FieldReference { FieldType: { FullName: "System.Enum" } type } => type,
        _ => null,
    }).OfType<TypeReference>();

    /// <summary>A literal such as <c>"F6"</c>, or <c>"F" + digits</c>.</summary>
    private static bool IsFixedPoint(Instruction format, StackFlow flow) => format.Operand switch
    {
        string literal => Regex.IsMatch(literal, @"^F\d*$"),
        MethodReference { Name: "Concat" } => flow.Makers(format, 0) is [{ Operand: "F" }],
        _ => false,
    };

    private static bool IsFixedPointAt(Instruction format, int index) =>
        format.Operand is string literal && !Regex.IsMatch(literal, $@"\{{{index}(?!\d)(?!(,-?\d+)?:F\d*\}})");

    private static bool IsReal(TypeReference type) => type.FullName is "System.Double" or "System.Single";
}
