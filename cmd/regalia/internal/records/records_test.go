package records

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
)

func describe(line int, id, word string) string { return fmt.Sprintf("%d %q %q", line, id, word) }

// read returns each record of a stream, with the parts of long ones joined.
func read(source io.Reader, format Format, size int) (found []string, err error) {
	r := NewReader(source, format)
	for {
		block, err := r.Next(buffer, size)
		if err == io.EOF {
			return found, nil
		} else if err != nil {
			return found, err
		}
		if !block.More {
			for record := range block.Records() {
				found = append(found, describe(record.Line, string(record.ID), string(record.Word)))
			}
			continue
		}
		line, id, joiner := block.Line, string(block.ID()), Joiner{Format: block.Format}
		word := joiner.Append(nil, block.Text)
		for block.More {
			block, err = r.Next(buffer, size)
			if err != nil {
				return found, err
			}
			word = joiner.Append(word, block.Text)
		}
		found = append(found, describe(line, id, string(word)))
	}
}

var buffer = NewBuffer()

// readWhole is the definition, on a text in memory.
func readWhole(text string) (found []string) {
	var lines []string
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)) {
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	isHeader := func(line string) bool { return strings.HasPrefix(line, ">") }
	first := slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) != "" && line[0] != ';' })
	for i, line := range lines {
		switch {
		case first < 0 || !isHeader(lines[first]):
			found = append(found, describe(i+1, "", line))
		case isHeader(line):
			var word strings.Builder
			for _, next := range lines[i+1:] {
				if isHeader(next) {
					break
				} else if !strings.HasPrefix(next, ";") {
					word.WriteString(strings.ReplaceAll(next, " ", ""))
				}
			}
			found = append(found, describe(i+1, append(strings.Fields(line[1:]), "")[0], word.String()))
		}
	}
	return found
}

func compressed(text string) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	io.WriteString(w, text)
	w.Close()
	return b.Bytes()
}

func TestRecordsDoNotDependOnHowTheStreamIsCut(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", "é", ">", ";", " ", "\n", "\n>", "\r", "\r\n"})
	proptest.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(pieces, 0, 30).Draw(t, "pieces"), "")
		size, want := rapid.IntRange(1, 20).Draw(t, "size"), readWhole(text)
		for name, source := range map[string]io.Reader{
			"whole":    iotest.DataErrReader(strings.NewReader(text)),
			"by bytes": iotest.OneByteReader(strings.NewReader("\uFEFF" + text)),
			"gzip":     bytes.NewReader(compressed(text)),
		} {
			if got, err := read(source, Detect, size); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%s: got %q, %v; want %q", name, got, err, want)
			}
		}
	})
}

func TestRecordsAroundTheLargestBlock(t *testing.T) {
	for length := MaxBlock - 6; length <= MaxBlock+1; length++ {
		long := strings.Repeat("a", length)
		for _, text := range []string{
			long, "b\n" + long + "\r\nb\n", ">x\n" + long + "\n>y\nb", ">x " + long + "\nb\n>y\n", ">x\n" + long + "\n",
		} {
			got, err := read(strings.NewReader(text), Detect, 64<<10)
			if err != nil || !slices.Equal(got, readWhole(text)) {
				t.Errorf("%.8q… with %d letters: got %.20q, %v", text, length, got, err)
			}
		}
	}
}

func TestBrokenInput(t *testing.T) {
	whole := compressed("ab\nabab\n")
	damaged := bytes.Clone(whole)
	damaged[len(damaged)-5]++
	for _, c := range []struct {
		data   string
		format Format
		want   string
	}{
		{string(whole[:len(whole)-3]), Detect, "the gzip data is cut short"},
		{string(whole[:4]), Detect, "the gzip data is cut short"},
		{string(damaged), Detect, "the gzip data is damaged"},
		{"\n;c\nACGT\n>x\n", FASTA, "line 3: this is not FASTA"},
		{"\n>x\nA\n", FASTQ, "line 2: this is not FASTQ"},
		{"@x\nAC\n+\nII\n@y\nAC\n+\nIII\n", Detect, "line 8: the quality of this FASTQ record is not as long"},
		{"@x\nAC\n+\nI\n@y\nAC\n+\nII\n", Detect, "line 5: the quality of this FASTQ record is not as long"},
		{"@x\nAC\n+\nII\nAC\n", Detect, "line 5: a FASTQ record must start"},
		{"@x\nAC\n+\nII\n@y\nAC\n@z\n", Detect, "line 7: the FASTQ record before this line has no `+`"},
		{"@x\nAC\n+\nII\n@y\nAC", Detect, "line 6: the last FASTQ record is cut short"},
		{"@x\nAC\n+\nI", Detect, "line 4: the last FASTQ record is cut short"},
		{"BZh91AY&SY\x01", Detect, "it is compressed with bzip2; read it through a pipe: bzip2 -dc"},
		{"\xFD7zXZ\x00\x00", Lines, "it is compressed with xz"},
		{"\x28\xB5\x2F\xFD\x04", FASTA, "it is compressed with zstd"},
		{string(compressed("BAM\x01")), Detect, "it is a BAM file"},
		{string(compressed(string(whole))), Detect, "it is compressed with gzip twice"},
		{string(compressed("a" + strings.Repeat("\x00", 256) + "ustar\x00")), Detect, "it is a tar archive"},
		{"\xFF\xFEa\x00\n\x00b", Detect, "line 2: the file starts as UTF-16"},
	} {
		_, err := read(strings.NewReader(c.data), c.format, 100)
		if err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.data, err, c.want)
		}
	}
}

// wrapped breaks a text into lines of a width. An empty text is one empty line.
func wrapped(text string, width int) string {
	var lines []string
	for line := range slices.Chunk([]byte(text), width) {
		lines = append(lines, string(line))
	}
	return strings.Join(lines, "\n") + "\n"
}

func TestFASTQGivesBackWhatWasWritten(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		var text string
		var want []string
		for i := range rapid.IntRange(1, 4).Draw(t, "records") {
			text += rapid.SampledFrom([]string{"", "", "\n", " \n\n"}).Draw(t, "gap")
			id, word := fmt.Sprint("r", i), rapid.StringMatching("[ACGTn]{0,7}").Draw(t, "word")
			want = append(want, describe(1+strings.Count(text, "\n"), id, word))
			quality := rapid.StringOfN(rapid.SampledFrom([]rune("@+>;I")), len(word), len(word), -1).Draw(t, "quality")
			width := rapid.IntRange(1, 9).Draw(t, "width")
			repeated := rapid.SampledFrom([]string{"", id, id + " more"}).Draw(t, "repeated")
			text += "@" + id + " more\n" + wrapped(word, width) + "+" + repeated + "\n" + wrapped(quality, width)
		}
		if rapid.Bool().Draw(t, "unended") {
			text = strings.TrimSuffix(text, "\n")
		}
		text = strings.ReplaceAll(text, "\n", rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "line end"))
		size := rapid.IntRange(1, 40).Draw(t, "size")
		for _, format := range []Format{Detect, FASTQ} {
			if got, err := read(strings.NewReader(text), format, size); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%q: got %q, %v; want %q", text, got, err, want)
			}
		}
	})
}

func TestLongFASTQRecords(t *testing.T) {
	lengths := []int{MaxBlock/2 - 4, MaxBlock/2 - 3, MaxBlock/2 - 2, MaxBlock - 5, MaxBlock - 4, MaxBlock - 3, 3 * MaxBlock}
	for _, length := range lengths {
		word := strings.Repeat("A", length)
		long := "@x\n" + word + "\n+\n" + strings.Repeat("@", length) + "\n"
		want := []string{describe(1, "x", word), describe(5, "y", "C"), describe(10, "x", word)}
		got, err := read(strings.NewReader(long+"@y\nC\n+\n@\n\n"+long), Detect, 64<<10)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%d letters: got %.20q, %v", length, got, err)
		}
	}
}

func TestWordListsAreNotTakenForOtherFormats(t *testing.T) {
	for _, text := range []string{"@a\n@b\n+\n-\n", "@\n+\n-\n", "@a\nb\n+c\nd\n", "@a\nb", "BZh\n", "BZh9\n", "PK"} {
		if got, err := read(strings.NewReader(text), Detect, 3); err != nil || !slices.Equal(got, readWhole(text)) {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}
