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
	r := NewReader(source, format, size)
	for {
		block, err := r.Next(buffer)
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
			block, err = r.Next(buffer)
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
		{"\xFF\xFEa\x00\n\x00b", Detect, "line 2: the file starts as UTF-16"},
	} {
		_, err := read(strings.NewReader(c.data), c.format, 100)
		if err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.data, err, c.want)
		}
	}
}
