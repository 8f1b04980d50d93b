namespace Catchline.Benchmarks;

/// <summary>The population models, beside peers in R that do the same work in the same run.</summary>
internal sealed class Models(Bench bench)
{
    private const string Peers = "tests/Catchline.Benchmarks/Peers";

    public void Projection()
    {
        const int Replicates = 20_000;
        File.WriteAllText(bench.PathOf("p.toml"), File.ReadAllText("pipelines/geelbek.toml").Replace("replicates = 1000", $"replicates = {Replicates}", StringComparison.Ordinal));
        Cost ours = Bench.Median(5, () => bench.Cold(bench.PathOf("p.toml")));
        Console.WriteLine("| R runs the history | Catchline | R | faster by | largest gap in a median of 2040 |\n|---|---|---|---|---|");
        foreach (string[] shared in (string[][])[[], ["shared"]])
        {
            Cost peer = bench.Time(["Rscript", $"{Peers}/geelbek.R", $"{Replicates}", bench.PathOf("out/p/equilibrium/harvest-rates.csv"), bench.PathOf("peer.csv"), .. shared]);
            double gap = Bench.Rows(bench.PathOf("out/p/strategies/trajectory.csv")).Where(row => row["year"] == "2040" && row["quantity"] == "depletion")
                .Zip(Bench.Rows(bench.PathOf("peer.csv")).Where(row => row["year"] == "2040"), (a, b) => Math.Abs((Bench.Number(a["median"]) / Bench.Number(b["depletion"])) - 1)).Max();
            Console.WriteLine($"| {(shared.Length > 0 ? "once" : "for each strategy")} | {ours} | {peer} | {peer.Seconds / ours.Seconds:0.0}x | {100 * gap:0.0#}% |");
        }
    }
}
