using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Configuration
{
    /// <summary>Checks on lines that people may edit by hand. Lists of words have a space between each two.</summary>
    internal static class Keys
    {
        private static readonly char[] SpaceOrQuote = { ' ', '"' };

        /// <summary>Refuses a key that is misspelt or given twice, which would otherwise be passed over in silence.</summary>
        public static void Allow(Line line, string keys)
        {
            string text = line.ToString() + " ", seen = " ";
            bool quoted = false;
            for (int start = line.Kind.Length, at = start; (at = text.IndexOfAny(SpaceOrQuote, at)) >= 0; at++)
            {
                quoted ^= text[at] == '"';
                if (quoted || text[at] != ' ')
                    continue;
                if (at > start)
                {
                    string word = text.Substring(start, at - start);

                    // A stray word may be half of a password, so it is not quoted back.
                    if (word.IndexOf('=') < 1)
                        throw new WireException(line.Kind + ": write key=value, with quotes around a value that has spaces.");
                    string key = word.Substring(0, word.IndexOf('='));
                    if ((" " + keys + " ").IndexOf(" " + key + " ") < 0)
                        throw line.Problem(key, "is not a key of this line");
                    if (seen.IndexOf(" " + key + " ") >= 0)
                        throw line.Problem(key, "is given twice");
                    seen += key + " ";
                }

                start = at + 1;
            }

            if (quoted)
                throw new WireException(line.Kind + ": a quote is not closed.");
        }

        /// <summary>The position of the key's value among the choices.</summary>
        public static int Choice(Line line, string key, string choices)
        {
            string[] words = choices.Split(" ".ToCharArray());
            string given = line.Text(key);
            for (int i = 0; i < words.Length; i++)
            {
                if (words[i] == given)
                    return i;
            }

            throw line.Problem(key, "must be one of: " + choices);
        }

        public static bool Switch(Line line, string key) => line.Has(key) && Choice(line, key, "0 1") == 1;

        public static string Name(Line line) =>
            Topics.IsName(line.Text("name")) ? line.Text("name") : throw line.Problem("name", "must be " + Topics.NameRule);

        public static string Filled(Line line, string key) =>
            line.Text(key).Length > 0 ? line.Text(key) : throw line.Problem(key, "is empty");
    }
}
