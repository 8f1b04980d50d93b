using System.Runtime.InteropServices;
using Catchline.Records;

namespace Catchline.Pipelines.Store;

/// <summary>The cache's copy of the tables that later stages read. Only the program that wrote it ever reads it.</summary>
internal static class TableFile
{
    public static void Write(Stream stream, IReadOnlyDictionary<string, Table> tables)
    {
        using var writer = new BinaryWriter(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        void Put<T>(ReadOnlySpan<T> values) where T : struct
        {
            writer.Write(values.Length);
            writer.Write(MemoryMarshal.AsBytes(values));
        }
        var written = new List<int[]>();
        writer.Write(tables.Count);
        foreach ((string name, Table table) in tables)
        {
            writer.Write(name);
            writer.Write(table.Columns.Count);
            foreach (Column column in table.Columns)
            {
                writer.Write(column.Name);
                // A date, its year and its month share their codes.
                int known = written.IndexOf(column.Codes);
                writer.Write(known);
                if (known < 0) Put<int>(column.Codes);
                written.Add(column.Codes);
                writer.Write(column is TextColumn);
                if (column is TextColumn text)
                {
                    Put(text.Labels.AllBytes);
                    Put(text.Labels.Ends);
                }
                else if (column is NumberColumn numbers)
                {
                    Put<double>(numbers.Values);
                    writer.Write(numbers.IsDate);
                }
            }
        }
    }

    public static IReadOnlyDictionary<string, Table> Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        T[] Take<T>() where T : struct
        {
            T[] values = GC.AllocateUninitializedArray<T>(reader.ReadInt32());
            stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }
        var read = new List<int[]>();
        Column TakeColumn()
        {
            string name = reader.ReadString();
            read.Add(reader.ReadInt32() is >= 0 and var known ? read[known] : Take<int>());
            if (!reader.ReadBoolean()) return new NumberColumn(name, read[^1], Take<double>(), reader.ReadBoolean());
            (byte[] bytes, int[] ends) = (Take<byte>(), Take<int>());
            return new TextColumn(name, read[^1], new Labels(bytes, ends, ends.Length));
        }
        return Enumerable.Range(0, reader.ReadInt32())
            .ToDictionary(_ => reader.ReadString(), _ => new Table([.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => TakeColumn())]));
    }
}
