using Nde.Input;

namespace Nde.Verification;

/// <summary>The data on which a stored analysis is repeated, with their hash as it is now.</summary>
internal sealed record DataFile(string Path, string Sha256)
{
    /// <summary>The file that the user named, or else the one that the result names. Of two, the hash chooses.</summary>
    public static DataFile Find(ResultFile result, string? named, CancellationToken cancellation)
    {
        if (named is not null)
            return Hashed(named, cancellation);

        // A result records a file's name alone. One from someone else must not lead into other folders.
        var name = System.IO.Path.GetFileName(result.Plan.Data);
        if (string.IsNullOrEmpty(name))
            throw new InputException(
                "The result names no data file, because its data were piped in or were in memory. Name them with --data."
            );
        string[] places = [System.IO.Path.Combine(System.IO.Path.GetDirectoryName(result.Path) ?? "", name), name];
        DataFile? first = null;
        foreach (var place in places.Distinct().Where(File.Exists))
        {
            var data = Hashed(place, cancellation);
            if (!data.DiffersFrom(result))
                return data;
            first ??= data;
        }
        return first
            ?? throw new InputException(
                $"The data file \"{Output.Inert.Text(name)}\" is neither beside the result nor in the working folder. Put it in either, or name it with --data."
            );
    }

    /// <summary>False too if the result has no hash to compare.</summary>
    public bool DiffersFrom(ResultFile result) => result.Sha256 is { } stored && stored != Sha256;

    // The table's reader gives the same hash, but only if the file is still fit to read.
    private static DataFile Hashed(string path, CancellationToken cancellation)
    {
        using var file = InputFile.Open(path, "data file");
        if (!file.CanSeek)
            throw new InputException($"\"{path}\" is a pipe, and the data are read twice. Save them as a file.");
        var (hash, block) = (new Sha256(), new byte[1 << 16]);
        while (file.Read(block) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.AppendData(block.AsSpan(0, count));
        }
        return new(path, hash.Finish());
    }
}
