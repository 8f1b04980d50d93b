using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using Catchline.Numerics;
using Catchline.Records;
using CsvHelper;

namespace Catchline.Reporting;

/// <summary>Writes a table as UTF-8 CSV with dot decimals, ISO dates and full precision.</summary>
internal static class CsvFile
{
    private const int RowsPerPart = 4096, PartsAtOnce = 16;
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n" };

    public static void Write(Stream stream, Table table)
    {
        using (CsvWriter header = CsvWriter.Create(stream, Options, leaveOpen: true))
        {
            foreach (string name in table.Names) WriteText(header, Encoding.UTF8.GetBytes(name));
            header.EndRecord();
        }
        // A number that many rows share is formatted once.
        Labels?[] texts = [.. table.Columns.Select(column => column is TextColumn text ? text.Labels
            : column is NumberColumn { IsDate: true } || 4L * column.LevelCount < table.RowCount ? Formatted(column) : null)];
        MemoryStream[] parts = [.. Enumerable.Range(0, PartsAtOnce).Select(_ => new MemoryStream())];
        for (int start = 0; start < table.RowCount; start += RowsPerPart * PartsAtOnce)
        {
            int first = start, count = Math.Min(PartsAtOnce, (table.RowCount - start + RowsPerPart - 1) / RowsPerPart);
            Chunks.Each(count, 100 * RowsPerPart, i => WriteRows(parts[i], table, texts, first + (i * RowsPerPart)));
            foreach (MemoryStream part in parts.Take(count)) part.WriteTo(stream);
        }
    }

    /// <summary>The rows of a file that <see cref="Write"/> wrote.</summary>
    public static IEnumerable<IReadOnlyDictionary<string, string>> Read(string path)
    {
        using CsvReader reader = CsvReader.FromFile(path, new CsvReaderOptions { Separator = ',' });
        while (reader.Read())
            yield return reader.Headers.Index().ToDictionary(header => header.Item, header => reader.GetString(header.Index) is ['\'', '=' or '+' or '-' or '@', ..] text ? text[1..] : reader.GetString(header.Index));
    }

    /// <summary>A table's rows, as <see cref="Read"/> would give them.</summary>
    public static IEnumerable<IReadOnlyDictionary<string, string>> Rows(Table table) => table.Rows.Select(row => table.Columns.ToDictionary(column => column.Name, column => column.Text(row)));

    private static Labels Formatted(Column column)
    {
        var labels = new Labels();
        for (int level = 0; level < column.LevelCount; level++) labels.Append(Encoding.UTF8.GetBytes(column.Label(level)));
        return labels;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteRows(MemoryStream part, Table table, Labels?[] texts, int first)
    {
        part.SetLength(0);
        using CsvWriter writer = CsvWriter.Create(part, Options, leaveOpen: true);
        (int[] Codes, Labels? Texts, double[]? Values)[] columns = [.. table.Columns.Select((column, i) => (column.Codes, texts[i], (column as NumberColumn)?.Values))];
        Span<byte> digits = new byte[32];
        for (int row = first, end = Math.Min(table.RowCount, first + RowsPerPart); row < end; row++)
        {
            foreach ((int[] codes, Labels? labels, double[]? values) in columns)
            {
                int code = codes[row];
                ReadOnlySpan<byte> cell = code < 0 ? default : labels is not null ? labels.Utf8(code) : digits[..Format(values![code], digits)];
                if (values is null && cell is [not (>= (byte)'0' and <= (byte)'9') and <= (byte)'@', ..]) WriteText(writer, cell);
                else writer.WriteField(cell);
            }
            writer.EndRecord();
        }
    }

    private static int Format(double value, Span<byte> digits)
    {
        int length;
        _ = Math.Abs(value) < 1e15 && value == (long)value ? Utf8Formatter.TryFormat((long)value, digits, out length) : Utf8Formatter.TryFormat(value, digits, out length);
        return length;
    }

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe in front; a signed number is no formula.</summary>
    private static void WriteText(CsvWriter writer, ReadOnlySpan<byte> text)
    {
        bool formula = text is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@' or (byte)'\t' or (byte)'\r', _, ..]
            && !(Utf8Parser.TryParse(text, out decimal _, out int read) && read == text.Length);
        writer.WriteField(formula ? [(byte)'\'', .. text] : text);
    }
}
