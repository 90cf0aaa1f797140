using System.Xml.Linq;

namespace ThermoBench.Reports.Digital;

/// <summary>What a procedure's result adds to the digital certificate. It is asked in the certificate's language.</summary>
internal interface IDccParts
{
    /// <summary>What the table of results means.</summary>
    string Meaning { get; }

    /// <summary>Elements <c>influenceCondition</c>, beyond those of the room.</summary>
    IEnumerable<XElement> Conditions => [];

    /// <summary>Elements of the main result's <c>data</c>, before any table of deviations. Null if there are none.</summary>
    IEnumerable<XElement>? OwnData => null;

    /// <summary>Elements <c>result</c>, after the table of deviations.</summary>
    IEnumerable<XElement> FurtherResults => [];

    /// <summary>The text of the unit's instrument file; null if it gets none.</summary>
    string? InstrumentFile => null;
}
