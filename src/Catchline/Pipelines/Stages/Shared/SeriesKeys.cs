using Catchline.Assessment;
using Catchline.Numerics;
using Catchline.Pipelines.Keys;
using Catchline.Records;

namespace Catchline.Pipelines.Stages;

/// <summary>The annual catches and indices that an assessment takes from other stages.</summary>
internal static class SeriesKeys
{
    public static readonly Key<Reference> Catch = Shapes.Stage("table").Required("catch", "Annual catches (`year`, `catch`), with no year missing. Rows of one year add up.");

    public static readonly Key<IReadOnlyList<Reference>> Indices = Shapes.OneOrMore(new Shape<Reference>("", (node, scope) => Reference.Read(node, scope, ["cpue", "table"], allowGroup: true)),
        "a list of \"@stage\" of kind cpue or table").Required("indices", "A table gives an index for each `series`; \"@stage[name]\" picks one series or species.");

    public static readonly Key<string> Sigma = Shapes.Choice("given", "estimate")
        .Default("sigma", "\"given\"", "given", "\"given\" adds an estimated variance to each point's `cv`, or `se` / `index`; \"estimate\" ignores those.");

    public static IEnumerable<Need> Needs(Settings settings) =>
    [
        new(settings.Get(Catch), settings.PlaceOf(Catch), ["year", "catch"], Numeric: true),
        .. settings.Get(Indices).Where(stage => stage.Kind == "table").Select(stage => new Need(stage, stage.Place, ["year", "index"], Numeric: true)),
    ];

    public static (int FirstYear, double[] Tonnes) ReadCatches(StageRun run)
    {
        Table table = run.Upstream.Table(run.Get(Catch));
        (NumberColumn year, NumberColumn tonnes) = (table.Numbers("year"), table.Numbers("catch"));
        if (table.Rows.FirstOrDefault(row => tonnes[row] < 0 || (tonnes.Has(row) && !year.Has(row)), -1) is >= 0 and var wrong)
            throw new InputException(PlaceOf(table, wrong), $"the catch of {tonnes[wrong]} t {(year.Has(wrong) ? "is negative" : "has no year")}. Correct the row.");
        Dictionary<int, double> sums = table.Rows.Where(tonnes.Has).GroupBy(row => (int)year[row]).ToDictionary(rows => rows.Key, rows => rows.Sum(row => tonnes[row]));
        if (sums.Count == 0) throw run.Settings.Wrong(Catch, $"`{run.Get(Catch).Stage}` has no catches. Check its `columns`.");
        int[] years = Sequences.Through(sums.Keys.Min(), sums.Keys.Max());
        if (years.Except(sums.Keys).ToArray() is { Length: > 0 } gaps)
            throw run.Settings.Wrong(Catch, $"`{run.Get(Catch).Stage}` has no catch for {Words.List(gaps)}. Add those years, with 0 if nothing was caught.");
        if (table.Rows.Where(row => !tonnes.Has(row) && year.Has(row)).Select(row => year[row]).Distinct().ToArray() is { Length: > 0 } blank)
            run.Warn($"a row of `{run.Get(Catch).Stage}` for {Words.List(blank)} has no catch, and adds nothing.");
        if (Trips.AreBySpecies(table)) run.Warn($"`{run.Get(Catch).Stage}` has several species, whose catches were added up. Pick one with `keep` there.");
        return (years[0], [.. years.Select(one => sums[one])]);
    }

    public static IndexSeries[] ReadIndices(StageRun run, int firstYear, int lastYear)
    {
        var found = run.Get(Indices).SelectMany(stage => Read(run, stage, firstYear, lastYear).Select(series => (stage, series))).ToArray();
        if (found.GroupBy(each => (each.stage.Stage, each.series.Name)).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw run.Settings.Wrong(Indices, $"`indices` lists {Words.Quote(twice.Key.Name)} twice, which would double its weight. Remove one.");
        if (found.Length == 0) throw new FitException($"no index has three or more values within the years of catch, {firstYear} to {lastYear}, so b0 cannot be estimated.");
        return [.. found.Select(each => each.series.Name == Reporting.EstimateRow.All || found.Count(other => other.series.Name == each.series.Name) > 1
            ? each.series with { Name = $"{each.stage.Stage}/{each.series.Name}" } : each.series)];
    }

    private static Place PlaceOf(Table table, int row) => new(table["source"].Text(row), (int)table.Numbers("line")[row]);

    private static IEnumerable<IndexSeries> Read(StageRun run, Reference stage, int firstYear, int lastYear)
    {
        bool fitted = stage.Kind == "cpue", given = run.Get(Sigma) == "given";
        Table table = run.Upstream.Table(stage, fitted ? "index" : "records");
        (NumberColumn year, NumberColumn index, NumberColumn? cv, NumberColumn? se) = (table.Numbers("year"), table.Numbers("index"), table.FindNumbers("cv"), table.FindNumbers("se"));
        Column? names = table.Find(fitted ? "species" : "series");
        IGrouping<string, int>[] all = [.. table.Rows.Where(index.Has).GroupBy(row => names?.Text(row) is { Length: > 0 } name ? name : stage.Stage)];
        IGrouping<string, int>[] chosen = stage.Group is { } group ? [.. all.Where(series => Words.Same(series.Key, group))] : all;
        if (chosen.Length == 0 || (fitted && chosen.Length > 1))
            throw new InputException(stage.Place, $"name one index of `{stage.Stage}`, as in \"@{stage.Stage}[name]\". {Words.Suggest(stage.Group ?? "", all.Select(series => series.Key))}");
        foreach (IGrouping<string, int> rows in chosen)
        {
            string name = fitted ? stage.Stage : rows.Key;
            double Cv(int row) => !given ? 0 : cv?.Has(row) == true ? cv[row] : se?.Has(row) == true ? se[row] / index[row] : 0;
            if (rows.FirstOrDefault(row => !year.Has(row) || index[row] < 0 || Cv(row) < 0, -1) is >= 0 and var wrong)
                throw new InputException(PlaceOf(table, wrong), $"this value of the index {Words.Quote(name)} {(year.Has(wrong) ? "or its error is negative" : "has no year")}. Correct the row.");
            if (rows.GroupBy(row => year[row]).FirstOrDefault(same => same.Count() > 1) is { } twice)
            {
                throw new InputException(PlaceOf(table, twice.Last()), $"the index {Words.Quote(name)} has a second value for {twice.Key}; the first is on line {table["line"].Text(twice.First())}. "
                    + "Remove one, give them different `series`, or pick one species with `keep`.");
            }
            void Leave(Func<int, bool> test, string why)
            {
                if (rows.Any(test)) run.Warn($"the index {Words.Quote(name)} {why} in {Words.List(rows.Where(test).Select(row => year[row]))}, where it is left out.");
            }
            bool Outside(int row) => year[row] < firstYear || year[row] > lastYear;
            Leave(row => index[row] == 0, "is zero");
            Leave(Outside, "lies outside the years of catch");
            IndexPoint[] points = [.. rows.Where(row => index[row] > 0 && !Outside(row)).Select(row => new IndexPoint((int)year[row], index[row], Cv(row))).OrderBy(point => point.Year)];
            if (points.Any(point => point.Cv > 3)) run.Warn($"the index {Words.Quote(name)} has CVs above 3, so it has almost no weight. A `cv` is a fraction, not a percentage, and `se` is in the index's unit.");
            if (points.Any(point => point.Cv > 0) && points.Any(point => point.Cv == 0))
                run.Warn($"the index {Words.Quote(name)} has no error in {Words.List(points.Where(point => point.Cv == 0).Select(point => point.Year))}, which therefore weigh most. Give one, or set sigma = \"estimate\".");
            if (points.Length >= (points.All(point => point.Cv > 0) ? 2 : 3)) yield return new IndexSeries(name, points);
            else run.Warn($"the index {Words.Quote(name)} has too few values to give both its catchability and its variance, and is left out.");
        }
    }
}
