package subject_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"weak"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/subject"
	"regalia/analysis/internal/value"
)

func crowdedStore() *compile.Store { return &compile.Store{Crowded: func() bool { return true }} }

func reviews(t *testing.T, program *compile.Program) (lines []string) {
	for _, u := range program.Units {
		review, err := u.Review(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		line := fmt.Sprint(u.Statement.Text, review.Answer)
		for _, p := range review.Problems {
			line += p.Message
		}
		lines = append(lines, line)
	}
	return lines
}

// sameParts has claims that hold because two names stand for the very same value.
const sameParts = `alphabet a b
system Grow { a -> aab, b -> bba, ab -> ba }
let D = Descendants(Grow, ab)
let Alias = D
let Between = Minimal(a*b)
let Nothing = Between & b b
let StillNothing = Minimal(Nothing)
assert D == Alias
`

func TestDroppingValuesChangesNoAnswer(t *testing.T) {
	texts := []string{sameParts}
	paths, _ := filepath.Glob("../../../testdata/conformance/*.rgl")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	if len(texts) == 1 {
		t.Fatal("the conformance files are missing")
	}
	for _, text := range texts {
		want := reviews(t, compiled(t, subject.Catalog(), text))
		for i, got := range reviews(t, compiledInto(t, crowdedStore(), subject.Catalog(), text)) {
			if got != want[i] {
				t.Errorf("got %s\nwant %s", got, want[i])
			}
		}
	}
}

func TestCrowdedStoreLetsGo(t *testing.T) {
	var text strings.Builder
	text.WriteString("let P0 = Position(a)\n")
	for i := 1; i <= 50; i++ {
		fmt.Fprintf(&text, "let P%d = Minimal(P%d a)\nassert a^%d in P%[1]d\n", i, i-1, i+1)
	}
	program := compiledInto(t, crowdedStore(), subject.Catalog(), text.String())
	var values []weak.Pointer[value.Regular]
	for _, u := range program.Units {
		result, _ := u.Result(t.Context())
		if l, ok := value.IsRegular(result.Value); ok {
			values = append(values, weak.Make(l))
		}
	}
	runtime.GC()
	alive := 0
	for _, v := range values {
		if v.Value() != nil {
			alive++
		}
	}
	if len(values) != 51 || alive > 3 {
		t.Errorf("%d of %d values are still in memory", alive, len(values))
	}
	if result, err := program.Units[20].Result(t.Context()); err != nil || result.Value.Brief(nil) != "true" {
		t.Errorf("a dropped claim is now %v (%v)", result.Value, err)
	}
}
