using System.Text;
using BioGen.Toolkit.Formats;

namespace BioGen.Tests.Toolkit.MultipleAlignment;

public class MsaReaderTests
{
    internal static Msa Read(string text) => MsaReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "in");

    [Theory]
    [InlineData(">one\nAC-\nGT\n>two\nA..GT\n")]
    [InlineData("\ufeffCLUSTAL W (1.83)\r\n\r\none AC- 2\r\ntwo A-- 1\r\n    *\r\n\r\none GT\r\ntwo GT\r\n    **\r\n")]
    [InlineData("# STOCKHOLM 1.0\n#=GF ID x\none AC-\n#=GR one SS ...\ntwo A..\n\none GT\ntwo GT\n//\n")]
    [InlineData(" 2 5\none AC-\ntwo A--\n\nGT\nGT\n")]
    [InlineData("2 5\none       AC-\nGT\ntwo       A--\nGT\n")]
    [InlineData("2 5\none AC- GT\ntwo .-- ..")]
    public void Every_format_gives_the_same_rows(string text) =>
        Assert.Equal("one  AC-GT\ntwo  A--GT\n", Read(text).ToString());

    [Fact]
    public void Strict_names_may_hold_blanks_and_touch_their_letters() =>
        Assert.Equal(["H. sapiens", "Salmo gair"], Read("2 4\nH. sapiensACGT\nSalmo gairAC-T\n").Names);

    [Fact]
    public void A_stop_may_fill_the_last_column() => Assert.Equal(["MK*", "MKL"], Read(">a\nMK*\n>b\nMKL\n").Rows);

    [Theory]
    [InlineData(">a\nAC\n>b\nACG\n>c\nA-G\n", "in:1: a has 2 columns, but b has 3")]
    [InlineData("CLUSTAL\n\na AC\nb AC\n\na G\n", "in:4: b has 2 columns, but a has 3")]
    [InlineData("# STOCKHOLM 1.0\na AC\n", "in:2: the closing // is missing")]
    [InlineData("# STOCKHOLM 1.0\na A$\n//\n", "in:2: '$' in a is neither")]
    [InlineData("# STOCKHOLM 1.0\na A\n//\n# STOCKHOLM 1.0\nb A\n//", "in:5: a second alignment")]
    [InlineData("2 3\na ACG\nb AC\n", "in:3: b has 2 columns, but the first line announces 3")]
    [InlineData("", "in: the file holds no sequence")]
    public void A_fault_is_named(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InvalidInputException>(() => Read(text)).Message);
}
