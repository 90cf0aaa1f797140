namespace ThermoBench.Metrology.Languages;

/// <summary>The languages of certificates, by their ISO 639-1 codes.</summary>
internal enum Language { En, Es, Pt, De }
