using Catchline.Numerics;
using Catchline.Pipelines.Keys;
using Catchline.Records;
using Catchline.Reporting;

namespace Catchline.Pipelines;

/// <summary>One run of a stage: what it may read, and where it puts its results.</summary>
internal sealed class StageRun(Stage stage, Upstream upstream, RandomStream random)
{
    private readonly List<EstimateRow> estimates = [];
    private readonly List<string> notes = [], warnings = [];
    private readonly List<Headline> headlines = [];
    private readonly List<ShownTable> shown = [];
    private readonly List<Figure> figures = [];
    private readonly OrderedDictionary<string, Table> tables = [];

    public Settings Settings => stage.Settings;

    public Upstream Upstream { get; } = upstream;

    public RandomStream Random { get; } = random;

    /// <summary>The report's sentence or two on how the results were got.</summary>
    public string Method { get; set; } = "";

    public IReadOnlyList<Figure> Figures => figures;

    public IReadOnlyDictionary<string, Table> Tables => tables;

    public IReadOnlyDictionary<string, Table> PassedOn =>
        stage.Kind.Tables.Where(info => info.IsPassedOn && tables.ContainsKey(info.Name)).ToDictionary(info => info.Name, info => tables[info.Name]);

    public static StageRun Execute(Stage stage, long seed, Upstream upstream)
    {
        upstream.Verify(stage.Needs);
        var run = new StageRun(stage, upstream, RandomStream.FromSeed(seed).For(stage.Name));
        stage.Kind.Run(run);
        return run;
    }

    public T Get<T>(Key<T> key) => Settings.Get(key);

    public T Get<T>(Key<Linked<T>> key) => Settings.Get(key)(Upstream);

    public T? Find<T>(Key<Linked<T>> key) where T : class => Settings.Has(key) ? Get(key) : null;

    public double? Find(Key<Linked<double>> key) => Settings.Has(key) ? Get(key) : null;

    /// <summary>The reference that a key's whole value is, if it is one.</summary>
    public Reference? ReferenceAt(Key key) => stage.References.FirstOrDefault(reference => reference.Key == key.Name);

    /// <summary>Adds a row to estimates.csv. The name must be one that the kind declares.</summary>
    public void Estimate(string name, Estimate value, string group = EstimateRow.All, string? unit = null)
    {
        EstimateInfo info = stage.Kind.Estimates.Single(info => info.Name == name);
        estimates.Add(new EstimateRow(group, name, value, unit ?? info.Unit, info.Meaning));
    }

    /// <summary>Adds NAME, NAME_df and NAME_p.</summary>
    public void Test(string name, TestResult test, string group = EstimateRow.All)
    {
        Estimate(name, test.Statistic, group);
        Estimate(name + "_df", test.Df, group);
        Estimate(name + "_p", test.P, group);
    }

    /// <summary>Adds a table that the kind declares. With a caption, the report shows it.</summary>
    public void Table(string name, Table table, string? caption = null)
    {
        tables.Add(stage.Kind.Tables.Single(info => info.Name == name).Name, table);
        if (caption is not null) shown.Add(ShownTable.Of(name, caption, table));
    }

    /// <summary>Adds a figure, under a name that is safe as a file's and not yet taken.</summary>
    public void Figure(Figure figure)
    {
        string stem = string.Join('-', string.Concat(figure.Name.ToLowerInvariant().Take(60).Select(c => char.IsAsciiLetterOrDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        string name = stem;
        for (int n = 2; figures.Any(other => other.Name == name); n++) name = $"{stem}-{n}";
        figures.Add(figure with { Name = name });
    }

    public void Headline(Topic topic, string text, string? exhibit = null) => headlines.Add(new Headline(topic, text, exhibit));

    /// <summary>Something that the reader of the report should know, but that needs no action.</summary>
    public void Note(string note) => notes.Add(note);

    public void Warn(string warning) => warnings.Add(warning);

    public void Warn(IEnumerable<string> several) => warnings.AddRange(several);

    public StageSummary Summarise() => new(stage.Kind.Name, Method, estimates, notes, [.. warnings.Distinct()], headlines, shown,
        [.. figures.Select(figure => new ShownFigure(figure.Name, figure.Caption))]);
}
