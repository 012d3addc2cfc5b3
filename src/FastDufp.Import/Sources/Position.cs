namespace FastDufp.Import.Sources;

/// <summary>Where a file says that a node lies, in degrees.</summary>
internal readonly record struct Position(double Longitude, double Latitude);
