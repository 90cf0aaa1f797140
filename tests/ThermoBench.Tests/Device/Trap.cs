namespace ThermoBench.Tests.Device;

/// <summary>A construct that compiles, passes on the desktop and is wrong on nanoCLR.</summary>
public enum Trap
{
    Generics,
    MultiDimensionalArray,
    DefaultInterfaceMember,
    HiddenVirtual,
    ForeignStaticInInitialiser,
    EnumAsText,
    NonFiniteConstant,
    CheckedArithmetic,
    DivisionByZero,
    DivisionByMinusOne,
    DoubleAsText,
    DoubleParse,
    NulInString,
    SystemMath,
}
