namespace FastDufp.Model;

/// <summary>Where a node is drawn, in degrees.</summary>
internal readonly record struct Position(double Longitude, double Latitude);
