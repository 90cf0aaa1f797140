using System.Diagnostics;
using Mono.Cecil;

namespace ThermoBench.Tests.Device;

internal sealed record Finding(Trap Trap, string Place, string Construct)
{
    public Finding(Trap trap, IMemberDefinition member, string construct)
        : this(trap, member is TypeDefinition ? member.FullName : $"{member.DeclaringType.FullName}.{member.Name}", construct)
    {
    }

    public override string ToString() => $"{Place} {Construct}. On the device {Consequence}.";

    private string Consequence => Trap switch
    {
        Trap.Generics => "anything generic crashes at load or hangs: write the type or delegate out",
        Trap.MultiDimensionalArray => "such an array crashes at load or hangs: use a jagged one",
        Trap.DefaultInterfaceMember => "calling it throws: use an abstract class",
        Trap.HiddenVirtual => "it acts as an override: rename it",
        Trap.ForeignStaticInInitialiser => "that static may not be set yet and silently reads 0 or null: use a constant, or read it on first use",
        Trap.EnumAsText => "this gives the number, not the name: use a switch, or cast to int",
        Trap.NonFiniteConstant => "comparisons with NaN and infinity are wrong (NaN > 1 is true): keep a separate flag",
        Trap.CheckedArithmetic => "overflow is ignored: test the range",
        Trap.DivisionByZero => "this throws, even for a double",
        Trap.DivisionByMinusOne => "the smallest integer divided by -1 crashes: negate instead",
        Trap.DoubleAsText => "only the F formats are right; the others are malformed or wrong (1.5 as 0.000)",
        Trap.DoubleParse => "the parser refuses a trailing line end, and on some boards reads \"\" and \"-\" as 0",
        Trap.NulInString => "the string is cut there",
        Trap.SystemMath => "System.Math works in single precision, even Abs",
        _ => throw new UnreachableException(),
    };
}
