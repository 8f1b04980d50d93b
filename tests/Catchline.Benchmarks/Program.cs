using System.Globalization;
using Catchline.Benchmarks;

// Usage, from the project's root: Catchline.Benchmarks [pipelines] [reading] [cpue] [projection] [assessment] [frames] [coverage] [recovery]. docs/benchmarks.md has the method.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
using var bench = new Bench();
(Speed speed, Models models) = (new(bench), new(bench));
var all = new Dictionary<string, Action>
{
    ["pipelines"] = speed.Pipelines,
    ["reading"] = speed.Reading,
    ["cpue"] = speed.Cpue,
    ["projection"] = models.Projection,
    ["assessment"] = models.Assessment,
    ["frames"] = models.Frames,
    ["coverage"] = Coverage.Run,
    ["recovery"] = () => Recovery.Run(bench),
};
if (args.Except(all.Keys).Any())
{
    Console.Error.WriteLine($"Choose from: {string.Join(", ", all.Keys)}");
    return 2;
}
foreach (string name in args.Length > 0 ? args : [.. all.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    all[name]();
}
return 0;
