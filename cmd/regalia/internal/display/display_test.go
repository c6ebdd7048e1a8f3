package display

import (
	"encoding/json"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

func TestPositionsInAnyOrder(t *testing.T) {
	lineEnd := regexp.MustCompile("\r\n|\r|\n")
	proptest.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOf(rapid.SampledFrom([]string{"a", "é", "𝔸", "a\n", "\r\n", "\r"})).Draw(t, "pieces")
		source := NewSource("", strings.Join(pieces, ""))
		for _, n := range rapid.SliceOf(rapid.IntRange(0, len(pieces))).Draw(t, "places") {
			before := strings.Join(pieces[:n], "")
			lines := lineEnd.Split(before, -1)
			want := Position{len(lines), 1 + utf8.RuneCountInString(lines[len(lines)-1])}
			if got := source.Position(len(before)); got != want {
				t.Fatalf("after %q: got %v, want %v", before, got, want)
			}
		}
	})
}

func TestUnderline(t *testing.T) {
	long := strings.Repeat("a", 1000)
	for _, c := range []struct{ before, marked, after, line, underline string }{
		{"\ta", "b\tc", "", "    ab    c", "     ^^^^^^"},
		{"漢", "字", "x", "漢字x", "  ^^"},
		{"e\u0301", "e\u0301x", "", "e\u0301e\u0301x", " ^^"},
		{"\x1b[2J", "\u202E", "", `\u{1B}[2J\u{202E}`, "         ^^^^^^^^"},
		{"ab", "", "\r\nc", "ab", "  ^"},
		{"a", "b\nc", "d", "ab", " ^"},
		{long, "b", long, "…" + long[:79] + "b" + long[:20] + "…", strings.Repeat(" ", 80) + "^"},
		{"", long, "", long[:100] + "…", strings.Repeat("^", 101)},
	} {
		span := analysis.Span{Start: len(c.before), End: len(c.before + c.marked)}
		drawn := Style{}.Diagnostic(NewSource("f", c.before+c.marked+c.after), analysis.Diagnostic{Span: span})
		_, got, _ := strings.Cut(drawn, "\n")
		if want := "   1 | " + c.line + "\n     | " + c.underline + "\n"; got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestOnlyColourAddsEscapes(t *testing.T) {
	const hostile = "\x1b]0;x\a\u009b\r"
	source := NewSource(hostile, hostile+"\n"+hostile)
	d := analysis.Diagnostic{
		Severity: analysis.SeverityError, Message: hostile + "x\n" + hostile,
		Related: []analysis.Related{
			{Span: analysis.Span{Start: len(hostile) + 1, End: len(source.Text)}, Message: hostile},
		},
	}
	plain, coloured := Style{}.Diagnostic(source, d), Style{Colour: true}.Diagnostic(source, d)
	if strings.ContainsAny(plain, "\x1b\a\u009b\r") {
		t.Errorf("control characters in %q", plain)
	}
	stripped := regexp.MustCompile("\x1b\\[[0-9;]+m").ReplaceAllString(coloured, "")
	if coloured == plain || stripped != plain {
		t.Errorf("in colour %q, plain %q", coloured, plain)
	}
}

func TestVisibleJSONKeepsTheValue(t *testing.T) {
	const text = "a\u007f\u009b\u202E\U000E0001é"
	encoded, _ := json.Marshal(text)
	visible, decoded := VisibleJSON(string(encoded)), ""
	err := json.Unmarshal([]byte(visible), &decoded)
	if err != nil || decoded != text || strings.ContainsFunc(visible, isHidden) {
		t.Errorf("%q reads back as %q, %v", visible, decoded, err)
	}
}

func TestProgress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal strings.Builder
		p := NewProgress(&terminal, true, "reads.fa", 4000)
		expect := func(after time.Duration, want string) {
			t.Helper()
			time.Sleep(after)
			synctest.Wait()
			p.mu.Lock()
			defer p.mu.Unlock()
			if got := terminal.String(); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
			terminal.Reset()
		}
		io.Copy(io.Discard, p.Watch(strings.NewReader(strings.Repeat("a", 1000))))
		expect(quietStart/2, "")
		expect(quietStart/2, eraseLine+"reads.fa: 25% of 4.0 kB read in 1s\r")
		p.Around(func() { terminal.WriteString("result\n") })
		expect(0, eraseLine+"result\n")
		p.Stop()
		expect(time.Minute, "")

		p = NewCounter(&terminal, true, 40, "files graded")
		p.Add(3)
		expect(quietStart, eraseLine+"3 of 40 files graded in 1s\r")
		p.Stop()
	})
}
