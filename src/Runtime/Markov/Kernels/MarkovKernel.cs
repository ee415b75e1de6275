using System.Buffers.Text;
using System.ComponentModel;
using System.Runtime.InteropServices;
using BioGen.Checks;

namespace BioGen.Kernels;

/// <summary>The shape of a chain, HMM or pair HMM, with the code that was written for it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MarkovKernel
{
    internal abstract MarkovShape Shape { get; }

    /// <summary>
    /// Reads a list that is too long to compile quickly as literals, from Base64 of its little-endian bytes.
    /// </summary>
    public static T[] Unpack<T>(ReadOnlySpan<byte> base64, int count)
        where T : unmanaged
    {
        var values = new T[count];
        Base64.DecodeFromUtf8(base64, MemoryMarshal.AsBytes(values.AsSpan()), out _, out _);
        for (var i = 0; i < count && !BitConverter.IsLittleEndian; i++)
            MemoryMarshal.AsBytes(values.AsSpan(i, 1)).Reverse();
        return values;
    }
}
