using Catchline.Pipelines.Keys;
using Catchline.Records;
using Catchline.Records.Cleaning;

namespace Catchline.Pipelines.Stages;

/// <summary>The keys of the cleaning rules.</summary>
internal static class CleaningKeys
{
    private static readonly Key<IReadOnlyList<RowFilter>> Exclude = DataKeys.Filters.Optional("exclude", "Drops the rows that pass any of the tests.");

    public static IReadOnlyList<Key> All => [DataKeys.Keep, Exclude];

    public static CleaningRules Rules(Settings settings) => new()
    {
        Keep = settings.Find(DataKeys.Keep) ?? [],
        Exclude = settings.Find(Exclude) ?? [],
    };

    /// <summary>Columns in which a rule looks for words, which must therefore not be read as numbers.</summary>
    public static IEnumerable<string> TextColumns(CleaningRules rules) =>
        rules.Keep.Concat(rules.Exclude).Where(filter => filter.Values?.Any(value => value.Length > 0 && !double.TryParse(value, out _)) == true).Select(filter => filter.Column);
}
