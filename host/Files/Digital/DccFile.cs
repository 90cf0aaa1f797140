using System.Xml;
using System.Xml.Linq;
using ThermoBench.Files.Tables;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Digital;

/// <summary>
/// Opens a Digital Calibration Certificate of schema 3, and walks it by the elements' local names. It follows no link in
/// the file.
/// </summary>
internal static class DccFile
{
    public const int MostLevels = 64;
    public const int MostElements = 200_000;

    private static readonly XName RootName = XNamespace.Get("https://ptb.de/dcc") + "digitalCalibrationCertificate";

    public static bool IsNamed(string path) => path.TrimEnd().EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    /// <param name="content">Of a file that is not on the disk; <paramref name="path"/> is then only its name.</param>
    public static string Text(string path, byte[]? content)
    {
        using Stream bytes = Table.OpenBytes(path, content);
        if (bytes.Length > TextFile.MaximumMegabytes << 20)
            throw new BadInputException(path, $"the file is larger than the limit of {TextFile.MaximumMegabytes} MB.");
        return TextFile.Read(bytes, path);
    }

    public static XElement Parse(string text, string name)
    {
        // A document type is the only way to an entity, and schemas are loaded only for validation.
        XmlReader Open() => XmlReader.Create(
            new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
        try
        {
            using (XmlReader scan = Open())
            {
                for (int elements = 0; scan.Read();)
                {
                    elements += scan.NodeType == XmlNodeType.Element ? 1 + scan.AttributeCount : 0;
                    if (scan.Depth > MostLevels || elements > MostElements)
                    {
                        throw new BadInputException(name,
                            $"the file has more than the limit of {MostLevels} levels or {MostElements} elements and attributes.");
                    }
                }
            }

            using XmlReader reader = Open();
            XElement root = XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
            return root.Name == RootName
                ? root
                : throw new BadInputException(name, "this XML file is not a Digital Calibration Certificate.");
        }
        catch (XmlException problem)
        {
            throw text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                ? new BadInputException(
                    name, "the file has a DOCTYPE, which a Digital Calibration Certificate does not have. It is not read.")
                : new BadInputException(new Place(name, problem.LineNumber), $"this is not well-formed XML: {problem.Message}");
        }
    }

    extension(XElement? element)
    {
        /// <summary>The children at the end of a path such as <c>items/item</c>.</summary>
        public IEnumerable<XElement> All(string path) => path.Split('/').Aggregate(
            element is null ? [] : Enumerable.Repeat(element, 1), (found, step) =>
                found.Elements().Where(child => child.Name.LocalName == step));

        public XElement? At(string path) => element.All(path).FirstOrDefault();

        /// <summary>
        /// With single spaces; empty if there is no such element. Of several languages it takes English, or else the
        /// first.
        /// </summary>
        public string Words(string path)
        {
            XElement? found = element.At(path);
            XElement? content = found.All("content").OrderBy(one => (string?)one.Attribute("lang") != "en").FirstOrDefault();
            string text = content?.Value ?? (found is { HasElements: false } ? found.Value : "");
            return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        }

        public string[] RefTypes =>
            ((string?)element?.Attribute("refType") ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

        public bool Is(string refType) => element.RefTypes.Contains(refType, StringComparer.OrdinalIgnoreCase);

        public Place PlaceIn(string file) => new(file, (element as IXmlLineInfo)?.LineNumber ?? 0);
    }
}
