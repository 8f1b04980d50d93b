using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using MathNet.Numerics.Random;

namespace Catchline.Numerics;

/// <summary>A named source of random numbers: the same seed and names give the same numbers, in any order of use.</summary>
internal readonly record struct RandomStream(string Path)
{
    public static RandomStream FromSeed(long seed) => new(seed.ToString(CultureInfo.InvariantCulture));

    public RandomStream For(string name) => new($"{Path}\n{name}");

    public int Seed => BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(Path)));

    public Random Open() => new Xoshiro256StarStar(Seed, threadSafe: false);
}
