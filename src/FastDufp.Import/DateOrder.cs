namespace FastDufp.Import;

/// <summary>How to read a date such as 01/02/2026.</summary>
public enum DateOrder
{
    /// <summary>As 1 February.</summary>
    DayFirst,

    /// <summary>As January 2.</summary>
    MonthFirst,
}
