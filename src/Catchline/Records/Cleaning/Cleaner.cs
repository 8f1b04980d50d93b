namespace Catchline.Records.Cleaning;

/// <summary>The rules that a reading stage asks for.</summary>
internal sealed record CleaningRules
{
    public IReadOnlyList<RowFilter> Keep { get; init; } = [];

    public IReadOnlyList<RowFilter> Exclude { get; init; } = [];
}

/// <summary>Applies the cleaning rules, in the order that docs/records.md gives.</summary>
internal static class Cleaner
{
    public static void Clean(RecordSet records, CleaningRules rules)
    {
        Calendar.Complete(records);
        ConvertLengths(records);
        Consensus.Apply(records);
        foreach (RowFilter filter in rules.Keep) Filter(records, filter, keep: true);
        foreach (RowFilter filter in rules.Exclude) Filter(records, filter, keep: false);
        if (records.RowsDropped == records.RowsRead)
            throw new InputException($"none of the {Words.Count(records.RowsRead, "row")} is left after cleaning. {records.Ledger.Warnings.LastOrDefault("Loosen `keep`, `exclude` or the minimums.")}");
    }

    private static void ConvertLengths(RecordSet records)
    {
        if (records.Options.Convert is var (slope, intercept))
            records.Table = records.Table.With(records.Table.Numbers("length").Map(length => Units.Tidy((slope * length) + intercept)));
    }

    private static void Filter(RecordSet records, RowFilter filter, bool keep)
    {
        Func<int, bool> matches = filter.On(records.Table);
        Column column = records.Table[filter.Column];
        var ruling = new Ruling(keep ? "keep" : "exclude", LedgerAction.Drop, column.Name, keep ? "not among the values in `keep`" : "among the values in `exclude`");
        foreach (int row in records.Rows.Where(row => matches(row) != keep)) records.Apply(row, ruling, column.Text(row));
        records.Ledger.Warnings.AddRange(filter.Unmatched(records.Table).Select(warning => $"`{ruling.Rule}`: {warning}"));
    }
}
