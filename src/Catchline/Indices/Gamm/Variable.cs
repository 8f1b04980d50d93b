using Catchline.Indices.Formulas;
using Catchline.Records;

namespace Catchline.Indices.Gamm;

/// <summary>An expression's values in the rows of a model, with only the levels in use. At a point, a factor's value is its level's number.</summary>
internal sealed record Variable(Expression Expression, Column Values, bool IsFactor)
{
    public int Levels => Values.LevelCount;

    public double AtLevel(int level) => IsFactor ? level : ((NumberColumn)Values).Values[level];

    /// <summary>Its value for a table of one row; -1 for a level that the model has not seen.</summary>
    public double At(Table row)
    {
        if (!IsFactor) return Expression.NumbersOn(row)[0];
        string label = Expression.On(row).Text(0);
        return Enumerable.Range(0, Levels).FirstOrDefault(level => Values.Label(level) == label, -1);
    }

    public string Show(double value) => IsFactor ? Values.Label((int)value) : NumberColumn.Format(value);
}
