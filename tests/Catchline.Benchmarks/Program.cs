using System.Globalization;
using Catchline.Benchmarks;

// Usage, from the project's root: Catchline.Benchmarks [pipelines] [reading] [cpue] [projection] [assessment] [coverage] [recovery]. docs/benchmarks.md has the method.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
using var bench = new Bench();
var speed = new Speed(bench);
var all = new Dictionary<string, Action> { ["pipelines"] = speed.Pipelines, ["reading"] = speed.Reading, ["cpue"] = speed.Cpue, ["projection"] = new Models(bench).Projection, ["assessment"] = new Models(bench).Assessment, ["coverage"] = Coverage.Run, ["recovery"] = () => Recovery.Run(bench) };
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
