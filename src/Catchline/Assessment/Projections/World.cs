using Catchline.Numerics;

namespace Catchline.Assessment;

/// <summary>One batch of replicates between two years: everything that the next year depends on.</summary>
/// <param name="Batch">Which replicates.</param>
/// <param name="Populations">By species.</param>
/// <param name="Deviations">Each species' latest recruitment deviation, in SDs.</param>
internal sealed record World(Batch Batch, Population<Lanes>[] Populations, Lanes[] Deviations)
{
    public World Copy() => this with { Populations = Populations.Map(population => population.Copy()), Deviations = [.. Deviations] };

    public void CopyTo(World other)
    {
        for (int s = 0; s < Populations.Length; s++) Populations[s].CopyTo(other.Populations[s]);
        Deviations.CopyTo(other.Deviations, 0);
    }
}
