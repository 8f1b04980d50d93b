namespace Catchline.Records.Cells;

/// <summary>Reads a piece as one of the numeric types of field, in Catchline's units.</summary>
internal static class FieldValues
{
    /// <summary>The value at each level, NaN where it is missing.</summary>
    public static double[] Read(Piece piece, FieldType type, ReadOptions options, Ledger ledger)
    {
        double[] values = type == FieldType.Date ? DateColumn.Read(piece, options.DateOrder, ledger) : DecimalMarks.Read(piece, options.Decimal, ledger)!;
        var spelt = new Ruling("spelling", LedgerAction.Change, piece.Column.Name, type switch
        {
            FieldType.Length => "a class stands as its mid-point, and an open class as its edge",
            FieldType.Year => "a season stands as the year in which it starts",
            _ => "a plus group stands as its first age",
        });
        foreach (int level in piece.Levels.Where(level => type != FieldType.Date && double.IsNaN(values[level])))
        {
            values[level] = Spelt(piece.Text(level), type);
            if (double.IsFinite(values[level]) && type != FieldType.Month) piece.Note(level, spelt, NumberColumn.Format(values[level]));
        }
        bool fullYears = type == FieldType.Year && 2 * piece.Levels.Where(level => values[level] >= 1000).Sum(level => piece.Counts[level]) > piece.Filled;
        foreach (int level in piece.Levels)
        {
            double value = values[level];
            bool whole = value == Math.Floor(value);
            values[level] = type switch
            {
                FieldType.Year when !whole || value is < 0 or > 2999 || (fullYears && value < 1000) => double.NaN,
                FieldType.Year when piece.Block.Find("day") is not null => DateText.FullYear((int)value),
                FieldType.Month when !whole || value is < 1 or > 12 => double.NaN,
                FieldType.Day when !whole || value is < 1 or > 31 => double.NaN,
                _ => value,
            };
        }
        string what = type switch { FieldType.Date => "a date", FieldType.Year => "a year", FieldType.Month => "a month", FieldType.Day => "a day of the month", _ => "a number" };
        piece.Unreadable([.. piece.Levels.Where(level => double.IsNaN(values[level]))], what,
            $"If this is not the column for `{piece.Column.Name}`, name the right one in `columns`, or give this one another name there.", ledger);
        double factor = Factor(piece, type, options, ledger);
        return factor == 1 ? values : Array.ConvertAll(values, value => Units.Tidy(value * factor));
    }

    /// <summary>Forms other than a bare number: month names, length classes, plus groups and seasons.</summary>
    public static double Spelt(string cell, FieldType type) => type switch
    {
        FieldType.Month => DateText.Month(cell) is > 0 and var month ? month : double.NaN,
        FieldType.Length or FieldType.Age when cell.EndsWith('+') => NumberText.Read(cell[..^1].TrimEnd()).AsThousands,
        FieldType.Length when NumberText.Range(cell) is var (from, to) && to > from && !cell.Contains('/', StringComparison.Ordinal) => (from + to) / 2,
        FieldType.Year when NumberText.Range(cell) is var (from, to) && from >= 1000 && (to == from + 1 || to == (from + 1) % 100) => from,
        _ => double.NaN,
    };

    /// <summary>A header that names another unit than the one assumed is an error: the numbers would be out tenfold or more.</summary>
    private static double Factor(Piece piece, FieldType type, ReadOptions options, Ledger ledger)
    {
        if (type is not (FieldType.Length or FieldType.Weight)) return 1;
        (IReadOnlyDictionary<string, double> units, string key, string? stated, string stored) = type == FieldType.Length
            ? (Units.Length, "length_unit", options.LengthUnit, "mm") : (Units.Weight, "weight_unit", options.WeightUnit, options.Kind.WeightUnit);
        string[] words = string.Concat(piece.Column.FullHeader.Select(c => char.IsLetter(c) || c == '/' ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string? named = words.Select(Units.Named).LastOrDefault(unit => unit is not null && units.ContainsKey(unit));
        if (named is null || named == (stated ?? stored)) return units[stated ?? stored] / units[stored];

        var header = new Origin(piece.Block.Source, piece.Block.HeaderLine);
        string says = $"the header {Words.Quote(piece.Column.FullHeader)} says {named}";
        if (stated is null) throw new InputException(ledger.PlaceOf(header), $"{says}, but the stage assumes {stored}. Add {key} = \"{named}\" (or \"{stored}\", if the header is wrong).");
        // Nets are sold in mm where fish are measured in cm, and a mesh column that says so is believed.
        bool believed = piece.Column.Name == "mesh";
        ledger.Warn(header, $"{says}, but `{key}` says {stated}. It was read as {(believed ? named : stated)}.");
        return units[believed ? named : stated] / units[stored];
    }
}
