using System.Text.RegularExpressions;
using Catchline.Records.Cells;

namespace Catchline.Records.Layout;

/// <summary>Turns a block with a column for each year, mesh, length or species into one with a row for each cell.</summary>
internal static partial class WideTable
{
    public static Block Lengthen(Block block, ReadOptions options, Ledger ledger)
    {
        WideForm wide = options.Wide!;
        var header = new Origin(block.Source, block.HeaderLine);
        if (new[] { wide.Field, wide.Holds }.FirstOrDefault(name => block.Find(name) is not null) is { } present)
        {
            throw new InputException(ledger.PlaceOf(header), $"wide = \"{wide.Field}\" makes a `{present}` column, but the file has one already. "
                + "`wide` names what the headers across the top are; remove it if the file has a row for each record.");
        }
        FieldType type = options.FieldFor(wide.Field).Type;
        BlockColumn[] totals = [.. block.Columns.Where(column => !column.IsNamed && (RowJudge.SaysTotal(column.Header) || Words.Fold(column.Header) == "all"))];
        BlockColumn[] spread = [.. block.Columns.Where(column => !column.IsNamed && (wide.Columns is { } listed
            ? listed.Any(name => Words.Same(name, column.Header)) : !totals.Contains(column) && HoldsAmounts(block, column) && Heading(column, type) is not null))];
        if (spread.Length == 0)
            throw new InputException(ledger.PlaceOf(header), $"no header here reads as a value of `{wide.Field}`. Check `wide`, or list the columns in `wide_columns`.");
        if ((long)spread.Length * block.Rows.Length > Limits.Rows) throw Files.GridBuilder.TooManyRows(ledger.PlaceOf(header).File);
        foreach (BlockColumn total in totals.Except(spread)) ledger.Add(header, new Ruling("total", LedgerAction.Flag, total.Header, "a column of totals, not read"));
        BlockColumn[] others = [.. block.Columns.Except(totals).Except(spread)];
        Report(block, wide, type, spread, others, ledger);

        int[] rows = [.. block.Rows.SelectMany(row => Enumerable.Repeat(row, spread.Length))];
        TextColumn headings = TextColumn.Of("", spread.Select(column => Heading(column, type) ?? column.Header));
        var labels = new Labels();
        // In a matrix of counts or catches a blank means none; among index values it means no value.
        int blank = options.FieldFor(wide.Holds).IsAmount ? labels.Intern("0") : -1;
        int[][] maps = [.. spread.Select(column => Enumerable.Range(0, column.Cells.LevelCount).Select(level => labels.Intern(column.Cells.Labels.Utf8(level))).ToArray())];
        int[] cells = [.. rows.Select((row, i) => spread[i % spread.Length].Cells.Codes[row] is >= 0 and var code ? maps[i % spread.Length][code] : blank)];
        List<BlockColumn> columns =
        [
            .. others.Select(column => column with { Cells = column.Cells with { Codes = Table.Pick(column.Cells.Codes, rows) } }),
            new(wide.Field, wide.Field, spread[0].FullHeader, headings with { Codes = [.. rows.Select((_, i) => headings.Codes[i % spread.Length])] }, true),
            new(wide.Holds, wide.Holds, spread[0].FullHeader.Replace(Heading(spread[0], type) ?? " ", " ", StringComparison.Ordinal), new TextColumn("", cells, labels), true),
        ];
        int[] lines = Table.Pick(block.Grid.Lines, rows);
        if (wide.Field == "species" && options.Kind == RecordKind.CatchReturns && block.Find("trip") is null)
            columns.Add(new BlockColumn("trip", "trip", "trip", TextColumn.Of("", lines.Select(line => $"{block.Source + 1}:{line}")), true));
        return new Block(block.Source, block.Grid with { Lines = lines }, block.HeaderLine, columns, [.. Enumerable.Range(0, rows.Length)], block.Detected);
    }

    /// <summary>The user is told of columns that may have been taken wrongly, either way.</summary>
    private static void Report(Block block, WideForm wide, FieldType type, BlockColumn[] spread, BlockColumn[] others, Ledger ledger)
    {
        block.Detected.Add($"a column for each {wide.Field}");
        if (wide.Columns is not null) return;
        var header = new Origin(block.Source, block.HeaderLine);
        if (type is FieldType.Text or FieldType.Carried)
        {
            ledger.Warn(header, $"the columns {Words.List(spread.Select(column => Words.Quote(column.Header)), 30)} were each taken for one {wide.Field}. "
                + "List the right ones in `wide_columns` to confirm or change that.");
        }
        foreach (BlockColumn column in others.Where(column => !column.IsNamed && HoldsAmounts(block, column)))
            ledger.Warn(header, $"the header {Words.Quote(column.Header)} does not read as a {wide.Field}, so its column was carried along and not counted.");
    }

    private static bool HoldsAmounts(Block block, BlockColumn column) =>
        block.Rows.Take(2000).Select(column.Cells.Text).Where(cell => !MissingText.Is(cell)).Sum(cell => NumberText.Read(cell).IsNumber ? 1 : -1) >= 0;

    /// <summary>The value that a header stands for: 44 for "44 mm", 2016 for R's "X2016".</summary>
    private static string? Heading(BlockColumn column, FieldType type)
    {
        string header = column.Header;
        if (header.StartsWith("column_", StringComparison.Ordinal)) return null;
        return type switch
        {
            FieldType.Text or FieldType.Carried => UnitSuffix().Replace(header, ""),
            FieldType.Sex => SexCodes.Read(header),
            FieldType.Date => DateText.Read(header).Shape != DateShape.NotADate ? header : null,
            _ when double.IsFinite(FieldValues.Spelt(header, type)) => header,
            _ => NumberInHeader().Match(header) is { Success: true } match ? match.Groups[1].Value : null,
        };
    }

    [GeneratedRegex(@"^[\p{L} _.(]*?(\d+(?:[.,]\d+)?(?:\s*[-\u2013/]\s*\d+(?:[.,]\d+)?)?\+?)[\p{L} ()]*$")]
    private static partial Regex NumberInHeader();

    [GeneratedRegex(@"(?<=.)[ _]\(?(kg|g|t|lb)\)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitSuffix();
}
