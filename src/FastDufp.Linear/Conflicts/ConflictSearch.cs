namespace FastDufp.Linear.Conflicts;

/// <summary>
/// The deletion filter (Chinneck and Dravnieks, 1991): drop conditions for as long as the rest stay infeasible. An LP's
/// proof of infeasibility drops most of them at once.
/// </summary>
internal sealed class ConflictSearch(LinearModel model, SolveLimit limit)
{
    // Dropping conditions can make a MIP far harder, or endless, so a trial gets a multiple of the first proof's work.
    private const double LeastTrialWork = 40;
    private const double TrialWorkFactor = 3;

    private readonly HashSet<Condition> kept = [];
    private List<Condition> conflict = [];
    private PartialModel part = null!;
    private double trialWork;
    private bool isMinimal = true;

    public Conflict? Find(bool relax)
    {
        if (limit.IsReached)
        {
            return null;
        }

        List<Condition> all = Conditions(),
            linear = all.FindAll(condition => condition.Kind != ConditionKind.Whole);
        double started = limit.WorkDone;
        part = new PartialModel(model, all);
        bool isInfeasible = Proves(linear) || (!relax && all.Count > linear.Count && Proves(all));
        trialWork = LeastTrialWork + (TrialWorkFactor * (limit.WorkDone - started));
        return isInfeasible ? Shrink() : null;
    }

    private bool Proves(List<Condition> conditions)
    {
        if (part.Try(conditions, limit, out List<Condition> needed) != LinearStatus.Infeasible)
        {
            return false;
        }

        Adopt(conditions, needed);
        return true;
    }

    // Rounding may have kept a condition out of the proof, so the smaller set has to fail by itself.
    private void Adopt(List<Condition> infeasible, List<Condition> needed)
    {
        conflict = infeasible;
        if (needed.Count == infeasible.Count || limit.IsReached)
        {
            return;
        }

        PartialModel smaller = needed.Count < part.Size / 2 ? new PartialModel(model, needed) : part;
        bool onlyIdleColumnsGo = needed.Exists(condition => condition.Kind == ConditionKind.Whole);
        if (onlyIdleColumnsGo || smaller.Try(needed, limit, out _) == LinearStatus.Infeasible)
        {
            (conflict, part) = (needed, smaller);
        }
    }

    // Conditions go in batches, which double after a success and halve after a failure.
    private Conflict Shrink()
    {
        bool isMip = conflict.Exists(condition => condition.Kind == ConditionKind.Whole);
        for (int size = isMip ? 1 + (conflict.Count / 8) : 1; conflict.Count > 0;)
        {
            HashSet<Condition> batch = [.. conflict.Where(condition => !kept.Contains(condition)).Take(size)];
            if (batch.Count == 0 || limit.IsReached)
            {
                isMinimal &= batch.Count == 0;
                break;
            }

            List<Condition> rest = conflict.FindAll(condition => !batch.Contains(condition));
            LinearStatus status = part.Try(rest, limit.Nested(trialWork), out List<Condition> needed);
            if (status == LinearStatus.Infeasible)
            {
                Adopt(rest, needed);
            }
            else if (batch.Count == 1)
            {
                kept.UnionWith(batch);
                isMinimal &= status != LinearStatus.Unknown;
            }

            size = status == LinearStatus.Infeasible ? 2 * batch.Count : Math.Max(1, batch.Count / 2);
        }

        return new Conflict([.. conflict.OrderBy(item => !item.IsOnRow).ThenBy(item => item.Index)], isMinimal);
    }

    // In the order in which they are tried: rows take their columns with them, and bounds keep a MIP easy to the last.
    private List<Condition> Conditions()
    {
        List<Condition> rows = [],
            wholes = [],
            bounds = [];
        for (int index = 0; index < model.RowCount; index++)
        {
            LinearRow row = model.GetRow(index);
            AddIfFinite(rows, new Condition(ConditionKind.RowLower, index, row.Name, row.Lower));
            AddIfFinite(rows, new Condition(ConditionKind.RowUpper, index, row.Name, row.Upper));
        }

        for (int index = 0; index < model.ColumnCount; index++)
        {
            LinearColumn column = model.GetColumn(index);
            AddIfFinite(bounds, new Condition(ConditionKind.ColumnLower, index, column.Name, column.Lower));
            AddIfFinite(bounds, new Condition(ConditionKind.ColumnUpper, index, column.Name, column.Upper));
            if (column.IsInteger)
            {
                wholes.Add(new Condition(ConditionKind.Whole, index, column.Name, double.NaN));
            }
        }

        return [.. rows, .. wholes, .. bounds];
    }

    private static void AddIfFinite(List<Condition> conditions, Condition condition)
    {
        if (double.IsFinite(condition.Bound))
        {
            conditions.Add(condition);
        }
    }
}
