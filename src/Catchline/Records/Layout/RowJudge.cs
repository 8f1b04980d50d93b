using System.Buffers;
using System.Text.RegularExpressions;
using Catchline.Records.Cells;
using Catchline.Records.Files;

namespace Catchline.Records.Layout;

internal enum RowKind
{
    Data,
    Blank,
    Note,
    Total,

    /// <summary>Taken for a total on weaker evidence than a word such as "total", so the user is told.</summary>
    LikelyTotal,

    /// <summary>Says "total" but neither adds up nor lacks a record's fields; it is kept, and the user is told.</summary>
    DoubtfulData,
}

/// <summary>Tells records from notes and totals under one header.</summary>
internal sealed partial class RowJudge
{
    private static readonly SearchValues<byte> Vowels = SearchValues.Create("aAeEoOuU"u8);
    private readonly Grid grid;
    private readonly TextColumn? anchor;
    private readonly bool[] anchorReads = [];
    private readonly TextColumn[] identities, amounts;
    private readonly (int[] Codes, bool[] Says)[] totalWords;

    public RowJudge(Grid grid, IReadOnlyList<BlockColumn> columns, ReadOptions options, List<int> dataRows)
    {
        this.grid = grid;
        (BlockColumn Column, Field Field)[] fields = [.. columns.Where(column => column.IsNamed).Select(column => (column, options.FieldFor(column.Name)))];
        FieldType[] anchors = [FieldType.Date, FieldType.Year, FieldType.Length, FieldType.Age, FieldType.Month, FieldType.Weight, FieldType.Number];
        if (fields.Where(f => anchors.Contains(f.Field.Type)).OrderBy(f => Array.IndexOf(anchors, f.Field.Type)).FirstOrDefault() is ({ } first, { } field))
        {
            anchor = first.Cells;
            anchorReads = [.. Enumerable.Range(0, anchor.LevelCount).Select(level => Reads(anchor.Label(level), field.Type))];
        }
        identities = [.. fields.Where(f => f.Field.Type is FieldType.Text or FieldType.Sex or FieldType.Month or FieldType.Day && f.Column.Cells != anchor)
            .Select(f => f.Column.Cells).Where(cells => 2L * cells.Codes.AsSpan().Count(-1) < grid.RowCount + 10)];
        amounts = [.. options.Wide is null ? fields.Where(f => f.Field.IsAmount).Select(f => f.Column.Cells)
            : columns.Where(column => !column.IsNamed && !SaysTotal(column.Header)).Select(column => column.Cells)];
        // A remark such as "total loss of gear" in a column of comments does not make a total.
        totalWords = [.. fields.Select(f => f.Column.Cells).Append(grid.Columns[0]).Distinct().Select(cells => (cells.Codes, TotalLevels(cells)))
            .Where(found => found.Item2.Contains(true))];
        Totals = new RunningTotals(amounts, dataRows);
    }

    public RunningTotals Totals { get; }

    public static bool SaysTotal(string cell) => TotalWord().IsMatch(cell);

    /// <summary>The quick test that nearly every record passes: a readable date, year or length, and no word for a total.</summary>
    public bool IsPlainData(int row)
    {
        if (anchor is null || anchor.Codes[row] < 0 || !anchorReads[anchor.Codes[row]]) return false;
        return totalWords.Length == 0 || !HasTotalWord(row);
    }

    public RowKind Judge(int row, string[] cells)
    {
        string[] filled = [.. cells.Where(cell => cell.Length > 0)];
        if (filled.Length == 0) return RowKind.Blank;
        string label = anchor?.Text(row) is { } text && !MissingText.Is(text) ? text : "";
        bool reads = label.Length > 0 && anchorReads[anchor!.Codes[row]], saysTotal = HasTotalWord(row);
        bool identified = identities.Any(column => column.Text(row) is var cell && !MissingText.Is(cell) && !SaysTotal(cell));
        bool lacksIdentity = identities.Length > 0 && !identified;
        if (filled.All(MissingText.Is)) return RowKind.Data;
        if (cells[0] is ['#' or '*', ..] or ['/', '/', ..] && !MissingText.Is(cells[0]) && !reads) return RowKind.Note;
        if (saysTotal && (!reads || amounts.Contains(anchor))) return identified && label.Length == 0 && !Totals.IsSum(row, 1) ? RowKind.DoubtfulData : RowKind.Total;
        if (saysTotal) return Totals.IsSum(row, IsOnlyTotalWord(cells) ? 1 : 2) ? RowKind.Total : IsOnlyTotalWord(cells) ? RowKind.DoubtfulData : RowKind.Data;

        bool mistyped = label.Length > 0 && 2 * label.Count(char.IsAsciiDigit) >= label.Count(char.IsLetterOrDigit) && label.Any(char.IsAsciiDigit);
        if (!filled.Any(HeaderFinder.IsValue) && !mistyped)
        {
            // Without one number or date, a row is a note if it reads as a sentence, or is one word where a value belongs.
            bool sentence = cells.TakeWhile(cell => cell.Length > 0).Count() == filled.Length
                && (filled[0].Contains(':', StringComparison.Ordinal) || filled[0].Count(c => c == ' ') >= 2);
            bool word = filled.Length == 1 && label.Length > 0 && grid.Columns.Count > 1;
            return (sentence && (filled.Length == 1 || label.Length > 0)) || word || !filled.Any(cell => cell.Any(char.IsLetterOrDigit)) ? RowKind.Note : RowKind.Data;
        }
        if (mistyped && !(lacksIdentity && Totals.IsSum(row, 1))) return filled.Length == 1 && label.Count(c => c == ' ') >= 3 ? RowKind.Note : RowKind.Data;
        bool hasAmount = amounts.Any(column => NumberText.Read(column.Text(row)).IsNumber);
        if (label.Length == 0) return hasAmount && !identified && Totals.IsSum(row, 2) ? RowKind.LikelyTotal : RowKind.Data;
        if (hasAmount && Totals.IsSum(row, lacksIdentity ? 1 : 2)) return identified ? RowKind.LikelyTotal : RowKind.Total;
        return !lacksIdentity ? RowKind.Data : hasAmount ? RowKind.LikelyTotal : RowKind.Note;
    }

    private static bool IsOnlyTotalWord(string[] cells) => cells.Any(cell => cell.Length > 0 && TotalWord().Match(cell).Length == cell.Length);

    private static bool Reads(string cell, FieldType type) => type == FieldType.Date
        ? DateText.Read(cell).Shape is DateShape.Plain or DateShape.Ordered or DateShape.Serial
        : NumberText.Read(cell).IsNumber || double.IsFinite(FieldValues.Spelt(cell, type));

    private static bool[] TotalLevels(TextColumn cells)
    {
        var says = new bool[cells.LevelCount];
        for (int level = 0; level < says.Length; level++)
            says[level] = cells.Labels.Utf8(level) is not [< (byte)'A', .., < (byte)'A'] and { Length: >= 3 } text && text.ContainsAny(Vowels) && SaysTotal(cells.Label(level));
        return says;
    }

    private bool HasTotalWord(int row)
    {
        foreach ((int[] codes, bool[] says) in totalWords)
            if (codes[row] >= 0 && says[codes[row]]) return true;
        return false;
    }

    [GeneratedRegex(@"\b(grand |sub-? ?)?(total(s|e|es|i)?|totaal|totaux|sum|summe|suma|soma|somme|gesamt|insgesamt|mean|average)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalWord();
}
