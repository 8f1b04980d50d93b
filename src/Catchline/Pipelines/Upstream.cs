using Catchline.Pipelines.Keys;
using Catchline.Records;
using Catchline.Reporting;

namespace Catchline.Pipelines;

/// <summary>A finished stage as later stages see it. Its tables may still be on disk.</summary>
internal sealed record StageResult(StageSummary Summary, Lazy<IReadOnlyDictionary<string, Table>> Tables);

/// <summary>The results that a stage's references lead to.</summary>
internal sealed class Upstream(IReadOnlyDictionary<string, StageResult> results)
{
    public Table? FindTable(Reference reference, string name) => results[reference.Stage].Tables.Value.GetValueOrDefault(name);

    public Table Table(Reference reference, string name = "records") => results[reference.Stage].Tables.Value[name];

    public IReadOnlyList<EstimateRow> Estimates(Reference reference) => results[reference.Stage].Summary.Estimates;

    /// <summary>An estimate for the reference's group, which must exist and have a value.</summary>
    public double Value(Reference reference, string name)
    {
        EstimateRow[] rows = [.. Estimates(reference).Where(row => row.Name == name)];
        string group = reference.Group ?? EstimateRow.All;
        EstimateRow? found = rows.FirstOrDefault(row => Words.Same(row.Group, group));
        if (found is null && rows.Length > 0)
        {
            throw new InputException(reference.Place, $"the stage `{reference.Stage}` has no `{name}` for the group {Words.Quote(group)}. "
                + $"Name one of its groups, as in \"@{reference.Stage}[{rows[^1].Group}]\": {Words.List(rows.Select(row => row.Group), 20, "or")}.");
        }
        return found is null ? throw new InputException(reference.Place, $"the stage `{reference.Stage}` gives no `{name}` with its present keys. See `catchline describe {reference.Kind}`.")
            : double.IsFinite(found.Estimate.Value) ? found.Estimate.Value
            : throw new FitException($"the stage `{reference.Stage}` could not estimate `{name}`; its warnings say why. Put that right, or give a value here.");
    }

    /// <summary>Reports every needed column that the records lack. Needs of stages that have not run are passed over.</summary>
    public void Verify(IEnumerable<Need> needs)
    {
        var problems = new Problems();
        foreach (Need need in needs.Where(need => results.ContainsKey(need.Data.Stage)))
        {
            Table table = Table(need.Data);
            string[] names = [.. table.Names.Except(["source", "line"])];
            foreach (string name in need.Columns)
            {
                if (table.Find(name) is not { } column)
                {
                    string? near = Words.Nearest(name, names);
                    problems.Add(need.Place, $"the records of `{need.Data.Stage}` have no column {Words.Quote(name)}. "
                        + (near is null ? $"They have {Words.List(names.Select(Words.Quote), 30)}." : $"Did you mean {Words.Quote(near)}?")
                        + $" To map a header, add columns = {{ {name} = \"{near ?? "..."}\" }} to [{need.Data.Stage}].");
                }
                else if (need.Numeric && column is TextColumn)
                {
                    string example = table.Rows.Where(column.Has).Select(column.Text).FirstOrDefault(cell => !double.TryParse(cell, out _), column.Text(0));
                    problems.Add(need.Place, $"the column {Words.Quote(name)} of `{need.Data.Stage}` is text, such as {Words.Quote(example)}, and numbers are needed here. "
                        + $"Use `recode` in [{need.Data.Stage}] to turn the text into numbers or blanks.");
                }
            }
        }
        problems.ThrowIfAny();
    }
}
