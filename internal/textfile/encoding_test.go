package textfile

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
)

func TestDecode(t *testing.T) {
	for name, c := range map[string]struct{ data, text string }{
		"empty":              {"", ""},
		"UTF-8":              {"é\r\n", "é\r\n"},
		"marked UTF-8":       {"\xEF\xBB\xBFé", "é"},
		"UTF-16LE":           {"\xFF\xFE\xE9\x00\x35\xD8\x1E\xDD", "é𝔞"},
		"UTF-16BE":           {"\xFE\xFF\x00\xE9\xD8\x35\xDD\x1E", "é𝔞"},
		"UTF-32LE":           {"\xFF\xFE\x00\x00\x1E\xD5\x01\x00", "𝔞"},
		"UTF-32BE":           {"\x00\x00\xFE\xFF\x00\x01\xD5\x1E", "𝔞"},
		"unmarked UTF-16LE":  {"a\x00b\x00\xB5\x03\n\x00", "abε\n"},
		"unmarked UTF-16BE":  {"\x00a\x00b\x03\xB5\x00\n", "abε\n"},
		"replacement in 16":  {"\xFF\xFE\xFD\xFF", "\uFFFD"},
		"nothing but a mark": {"\xFF\xFE", ""},
	} {
		text, enc, err := Decode([]byte(c.data))
		if text != c.text || err != nil {
			t.Errorf("%s: got %q, %v; want %q", name, text, err, c.text)
		}
		if data := enc.Encode(text); string(data) != c.data {
			t.Errorf("%s: encoded again as %q", name, data)
		}
		streamed, err := io.ReadAll(NewReader(strings.NewReader(c.data)))
		if string(streamed) != c.text || err != nil {
			t.Errorf("%s: streamed as %q, %v", name, streamed, err)
		}
	}
}

func TestDecodeNamesTheLineAndTheFix(t *testing.T) {
	for _, c := range []struct {
		data  string
		line  int
		cause string
	}{
		{"a\nb\r\nc\rcaf\xE9", 4, "code page"},
		{"\uFFFD\n\xE9", 2, "code page"},
		{"\x7FELF\x02\x01\x01\x00\x00\x00", 1, "binary"},
		{"\x00\x00\x00\x00", 1, "binary"},
		{"\xFF\xFEa\x00\n\x00b", 2, "UTF-16"},
		{"\xFF\xFE\x35\xD8a\x00", 1, "UTF-16"},
		{"\xFF\xFE\x00\x00\x00\x00\x11\x00", 1, "UTF-32"},
	} {
		_, _, err := Decode([]byte(c.data))
		bad, ok := errors.AsType[*DecodeError](err)
		if !ok || bad.Line != c.line || !strings.Contains(bad.Message, c.cause) ||
			!strings.Contains(bad.Message, "UTF-8") {
			t.Errorf("%q: got %v; want %s on line %d", c.data, err, c.cause, c.line)
		}
	}
}

func TestEveryEncodingRoundTrips(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		piece := rapid.StringOf(rapid.SampledFrom([]rune("a\n\ré中𝔞\uFEFF"))).Draw(t, "piece")
		text := "x" + strings.Repeat(piece, rapid.SampledFrom([]int{1, 1, 1, 1000}).Draw(t, "copies"))
		enc := marks[rapid.IntRange(0, len(marks)-1).Draw(t, "mark")].Encoding
		data := enc.Encode(text)
		if got, found, err := Decode(data); got != text || found != enc || err != nil {
			t.Fatalf("decoded as %q in %v, %v", got, found, err)
		}
		for _, source := range []io.Reader{iotest.OneByteReader(bytes.NewReader(data)),
			iotest.DataErrReader(bytes.NewReader(data))} {
			if got, err := io.ReadAll(NewReader(source)); string(got) != text || err != nil {
				t.Fatalf("streamed as %q, %v", got, err)
			}
		}
	})
}

func TestReaderReportsDamageAfterTheGoodText(t *testing.T) {
	for _, data := range []string{"\xFF\xFEa\x00\n\x00b", "\xFF\xFEa\x00\n\x00\x35\xD8b\x00"} {
		text, err := io.ReadAll(NewReader(strings.NewReader(data)))
		if bad, ok := errors.AsType[*DecodeError](err); string(text) != "a\n" || !ok || bad.Line != 2 {
			t.Errorf("%q: got %q, %v", data, text, err)
		}
	}
}

func TestReaderDoesNotWaitPastATypedLine(t *testing.T) {
	typed := strings.NewReader("a\n")
	rest := strings.NewReader("b\n")
	buffer := make([]byte, 16)
	n, err := NewReader(io.MultiReader(typed, rest)).Read(buffer)
	if string(buffer[:n]) != "a\n" || err != nil || rest.Len() != len("b\n") {
		t.Errorf("got %q, %v, and left %d bytes", buffer[:n], err, rest.Len())
	}
}

func FuzzDecode(f *testing.F) {
	for _, mark := range marks {
		f.Add(mark.Encode("a é\n𝔞"))
	}
	f.Add([]byte("a\x00b\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, enc, err := Decode(data)
		streamed, streamErr := io.ReadAll(NewReader(bytes.NewReader(data)))
		if err == nil && (!bytes.Equal(enc.Encode(text), data) || string(streamed) != text || streamErr != nil) {
			t.Errorf("decoded as %q, encoded as %q, streamed as %q, %v", text, enc.Encode(text), streamed, streamErr)
		}
	})
}
