namespace Microsoft.CodeAnalysis;

/// <summary>
/// The compiler hides a type with this mark from every other assembly, friends included. So each project can link the
/// sources of this folder as its own copy, and no two copies clash.
/// </summary>
[AttributeUsage(AttributeTargets.All)]
internal sealed class EmbeddedAttribute : Attribute;
