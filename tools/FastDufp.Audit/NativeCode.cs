using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace FastDufp.Audit;

/// <summary>Finds machine code, and managed code that calls any, by a file's content rather than its name.</summary>
internal static class NativeCode
{
    private static readonly (string Kind, byte[] Start)[] Signatures =
    [
        ("an ELF binary", [0x7F, 0x45, 0x4C, 0x46]),
        ("a Mach-O binary", [0xCF, 0xFA, 0xED, 0xFE]),
        ("a Mach-O binary", [0xCE, 0xFA, 0xED, 0xFE]),
        ("a Mach-O binary", [0xCA, 0xFE, 0xBA, 0xBE]),
        ("a WebAssembly module", [0x00, 0x61, 0x73, 0x6D]),
        ("a static library", "!<arch>"u8.ToArray()),
    ];

    /// <summary>The framework's ways into native code that need no P/Invoke declaration.</summary>
    public static IReadOnlyList<string> Gateways { get; } =
    ["NativeLibrary", "GetDelegateForFunctionPointer", "LoadUnmanagedDllFromPath"];

    public static bool IsPortableExecutable(PackedFile file) => file.Bytes.AsSpan().StartsWith("MZ"u8);

    /// <summary>What is native about a file; nothing for data and for managed code that keeps to itself.</summary>
    public static IEnumerable<string> In(PackedFile file)
    {
        if (file.Path.Split('/') is ["runtimes", _, "native", ..])
        {
            return ["is a native asset"];
        }

        return IsPortableExecutable(file) ? InAssembly(file.Bytes) : InOtherFile(file.Bytes);
    }

    private static IEnumerable<string> InOtherFile(byte[] bytes) =>
        Signatures
            .Where(signature => bytes.AsSpan().StartsWith(signature.Start))
            .Select(signature => $"is {signature.Kind}");

    private static List<string> InAssembly(byte[] bytes)
    {
        try
        {
            using var image = new PEReader(new MemoryStream(bytes));
            return image.PEHeaders.CorHeader switch
            {
                null => ["is a Windows binary"],
                var header
                    when !header.Flags.HasFlag(CorFlags.ILOnly) || header.ManagedNativeHeaderDirectory.Size > 0 =>
                [
                    "holds precompiled machine code",
                ],
                var header => [.. Calls(image.GetMetadataReader()), .. EmbeddedBinaries(image, header)],
            };
        }
        catch (BadImageFormatException)
        {
            return ["is a binary that cannot be read as managed code"];
        }
    }

    private static IEnumerable<string> Calls(MetadataReader metadata)
    {
        IEnumerable<string> imports = metadata
            .MethodDefinitions.Select(metadata.GetMethodDefinition)
            .Where(method => method.Attributes.HasFlag(MethodAttributes.PinvokeImpl))
            .Select(method => $"has the P/Invoke {metadata.GetString(method.Name)}");
        IEnumerable<string> comTypes = metadata
            .TypeDefinitions.Select(metadata.GetTypeDefinition)
            .Where(type => type.Attributes.HasFlag(TypeAttributes.Import))
            .Select(type => $"imports the COM type {metadata.GetString(type.Name)}");
        IEnumerable<string> gateways = metadata
            .TypeReferences.Select(type => metadata.GetTypeReference(type).Name)
            .Concat(metadata.MemberReferences.Select(member => metadata.GetMemberReference(member).Name))
            .Select(metadata.GetString)
            .Intersect(Gateways)
            .Select(name => $"uses {name}");
        IEnumerable<string> pointers = Enumerable
            .Range(1, metadata.GetTableRowCount(TableIndex.StandAloneSig))
            .Select(row =>
                metadata
                    .GetBlobReader(
                        metadata.GetStandaloneSignature(MetadataTokens.StandaloneSignatureHandle(row)).Signature
                    )
                    .ReadSignatureHeader()
            )
            .Where(header =>
                header
                    is
                {
                    Kind: SignatureKind.Method,
                    CallingConvention: not (
                            SignatureCallingConvention.Default
                            or SignatureCallingConvention.VarArgs
                        )
                }
            )
            .Select(_ => "calls through an unmanaged function pointer");
        return [.. imports, .. comTypes, .. gateways, .. pointers.Distinct()];
    }

    private static IEnumerable<string> EmbeddedBinaries(PEReader image, CorHeader header)
    {
        MetadataReader metadata = image.GetMetadataReader();
        return metadata
            .ManifestResources.Select(metadata.GetManifestResource)
            .Where(resource => resource.Implementation.IsNil)
            .SelectMany(resource =>
            {
                BlobReader reader = image
                    .GetSectionData(header.ResourcesDirectory.RelativeVirtualAddress + (int)resource.Offset)
                    .GetReader();
                var file = new PackedFile(metadata.GetString(resource.Name), reader.ReadBytes(reader.ReadInt32()));
                return In(file).Select(finding => $"embeds {file.Path}, which {finding}");
            });
    }
}
