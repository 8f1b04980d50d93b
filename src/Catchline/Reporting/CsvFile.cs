using System.Buffers.Text;
using System.Text;
using Catchline.Numerics;
using Catchline.Records;
using CsvHelper;

namespace Catchline.Reporting;

/// <summary>Writes a table as UTF-8 CSV with dot decimals, ISO dates and full precision.</summary>
internal static class CsvFile
{
    private const int RowsPerPart = 8192, PartsAtOnce = 16;
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n" };

    public static void Write(Stream stream, Table table)
    {
        using (CsvWriter header = CsvWriter.Create(stream, Options, leaveOpen: true))
        {
            foreach (string name in table.Names) WriteText(header, Encoding.UTF8.GetBytes(name));
            header.EndRecord();
        }
        // A number that many rows share is formatted once.
        byte[][]?[] formatted = [.. table.Columns.Select(column => column is NumberColumn numbers && (numbers.IsDate || 4L * column.LevelCount < table.RowCount)
            ? Enumerable.Range(0, column.LevelCount).Select(level => Encoding.UTF8.GetBytes(column.Label(level))).ToArray() : null)];
        MemoryStream[] parts = [.. Enumerable.Range(0, PartsAtOnce).Select(_ => new MemoryStream())];
        for (int start = 0; start < table.RowCount; start += RowsPerPart * PartsAtOnce)
        {
            int first = start, count = Math.Min(PartsAtOnce, (table.RowCount - start + RowsPerPart - 1) / RowsPerPart);
            Chunks.Each(count, 100 * RowsPerPart, i => WriteRows(parts[i], table, formatted, first + (i * RowsPerPart)));
            foreach (MemoryStream part in parts.Take(count)) part.WriteTo(stream);
        }
    }

    private static void WriteRows(MemoryStream part, Table table, byte[][]?[] formatted, int first)
    {
        part.SetLength(0);
        using CsvWriter writer = CsvWriter.Create(part, Options, leaveOpen: true);
        Column[] columns = [.. table.Columns];
        Span<byte> digits = stackalloc byte[32];
        for (int row = first, end = Math.Min(table.RowCount, first + RowsPerPart); row < end; row++)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                int code = columns[i].Codes[row];
                if (code < 0) writer.WriteField(ReadOnlySpan<byte>.Empty);
                else if (formatted[i] is { } known) writer.WriteField((ReadOnlySpan<byte>)known[code]);
                else if (columns[i] is TextColumn text) WriteText(writer, text.Labels.Utf8(code));
                else writer.WriteField((ReadOnlySpan<byte>)digits[..Format(((NumberColumn)columns[i]).Values[code], digits)]);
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
