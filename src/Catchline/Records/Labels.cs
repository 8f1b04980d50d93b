using System.Buffers.Binary;
using System.Text;

namespace Catchline.Records;

/// <summary>Numbered texts packed as UTF-8, so that millions of trip numbers cost a few bytes each.</summary>
internal sealed class Labels(byte[] bytes, int[] ends, int count)
{
    private byte[] bytes = bytes;
    private int[] ends = ends;
    private int[]? slots;

    public Labels() : this(new byte[64], new int[8], 0) { }

    public int Count { get; private set; } = count;

    public ReadOnlySpan<byte> AllBytes => bytes.AsSpan(0, Count == 0 ? 0 : ends[Count - 1]);

    public ReadOnlySpan<int> Ends => ends.AsSpan(0, Count);

    public string this[int label] => Encoding.UTF8.GetString(Utf8(label));

    public ReadOnlySpan<byte> Utf8(int label)
    {
        int start = label == 0 ? 0 : ends[label - 1];
        return bytes.AsSpan(start, ends[label] - start);
    }

    public int Intern(string text) => Intern(Encoding.UTF8.GetBytes(text));

    /// <summary>The number of a text, which is added if it is new.</summary>
    public int Intern(ReadOnlySpan<byte> text)
    {
        if (slots is null)
        {
            // While texts arrive in rising order, as serial numbers do, each is known to be new without a hash table.
            ReadOnlySpan<byte> last = Count == 0 ? default : Utf8(Count - 1);
            int order = Count == 0 ? 1 : text.Length != last.Length ? text.Length - last.Length : text.SequenceCompareTo(last);
            if (order >= 0) return order == 0 ? Count - 1 : Append(text);
            Rehash();
        }
        int[] table = slots!;
        int mask = table.Length - 1, slot = Hash(text) & mask;
        for (; table[slot] != 0; slot = (slot + 1) & mask)
            if (Utf8(table[slot] - 1).SequenceEqual(text)) return table[slot] - 1;
        table[slot] = Append(text) + 1;
        if (2 * Count > table.Length) Rehash();
        return Count - 1;
    }

    /// <summary>A copy that may be added to.</summary>
    public Labels Copy()
    {
        var copy = new Labels(AllBytes.ToArray(), Ends.ToArray(), Count);
        copy.Rehash();
        return copy;
    }

    private static int Hash(ReadOnlySpan<byte> text)
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        ulong hash = (ulong)text.Length;
        for (; text.Length >= 8; text = text[8..])
        {
            hash = (hash ^ BinaryPrimitives.ReadUInt64LittleEndian(text)) * Odd;
            hash ^= hash >> 32;
        }
        ulong tail = 0;
        foreach (byte b in text) tail = (tail << 8) | b;
        hash = (hash ^ tail) * Odd;
        return (int)(((hash ^ (hash >> 32)) * Odd) >> 33);
    }

    private int Append(ReadOnlySpan<byte> text)
    {
        int start = AllBytes.Length;
        if (start + (long)text.Length > Array.MaxLength) throw new InputException("one column holds more than 2 GB of text. Remove it from the files.");
        if (start + text.Length > bytes.Length) Array.Resize(ref bytes, (int)Math.Min(Array.MaxLength, (2L * start) + text.Length));
        if (Count == ends.Length) Array.Resize(ref ends, (2 * Count) + 8);
        text.CopyTo(bytes.AsSpan(start));
        ends[Count] = start + text.Length;
        return Count++;
    }

    private void Rehash()
    {
        slots = new int[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(256, 3 * Count))];
        int mask = slots.Length - 1;
        for (int label = 0; label < Count; label++)
        {
            int slot = Hash(Utf8(label)) & mask;
            while (slots[slot] != 0) slot = (slot + 1) & mask;
            slots[slot] = label + 1;
        }
    }
}
