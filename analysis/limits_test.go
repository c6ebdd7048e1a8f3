package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"regalia/analysis"
)

func numbered(n int, line func(i int) string) string {
	var out strings.Builder
	for i := 1; i <= n; i++ {
		out.WriteString(line(i) + "\n")
	}
	return out.String()
}

// monsters each have one statement that is past a limit, which its message must name.
var monsters = []struct{ name, text, limit string }{
	{"2^41 states", "show States(Minimal((a+b)*a(a+b)^40))", "--max-st"},
	{"a million brackets", "let E = " + strings.Repeat("(", 1e6) + "a" + strings.Repeat(")", 1e6), "--max-nesting"},
	{"a million stars", "let E = a" + strings.Repeat("*", 1e6), "--max-nesting"},
	{"powers of powers", "let E = ((a^1000)^1000)^100000\nassert a in E", "--max-size"},
	{"a power past 64 bits", "let E = a^99999999999999999999999999", "--max-size"},
	{"doubling names", "let N0 = a\n" + numbered(60, func(i int) string {
		return fmt.Sprintf("let N%d = N%d N%[2]d", i, i-1)
	}) + "assert a in N60", "--max-size"},
	{"doubling trees", "tree N0 = a\n" + numbered(60, func(i int) string {
		return fmt.Sprintf("tree N%d = g(N%d, N%[2]d)", i, i-1)
	}), "--max-size"},
	{"doubling grammars", "grammar N0 { S -> a }\n" + numbered(60, func(i int) string {
		return fmt.Sprintf("let N%d = a N%d + b N%[2]d", i, i-1)
	}), "--max-size"},
	{"names that nest", "let N0 = a\n" + numbered(6000, func(i int) string {
		return fmt.Sprintf("let N%d = N%d*", i, i-1)
	}), "--max-nesting"},
	{"alternating operators", "let E = a" + strings.Repeat(" + b - a", 20_000), "--max-nesting"},
	{"a very wide list", "grammar G { S -> " + strings.Repeat("a|", 1e5) + "a }", "50000 items"},
	{"a deep tree", "tree T = " + strings.Repeat("f(", 1e5) + "a" + strings.Repeat(")", 1e5), "--max-nesting"},
	{"a deep quoted tree", "tree T = f(a)*_a\nassert \"" + strings.Repeat("f(", 1e5) + "a" + strings.Repeat(")",
		1e5) + "\" in T", "--max-nesting"},
	{"a huge stem", "map H { a <-> b }\nshow TwoSided(HairpinRight(H, 2000000000, (a+b)*))", "--max-st"},
	{"a stem past 64 bits", "map H { a <-> b }\nshow Stem(H, 2^(70), Σ*) == Stem(H, 2^(71), Σ*)", "--max-size"},
	{"a huge power in a formula", "var x\nassert ab in (x where x^(2000000000 * 2000000000) in (aab)*)", "--max-s"},
	{"a huge number", "show Width(aa)^4000000000", "--max-steps"},
	{"too many words", "show Words(Σ*, 2000000000)", "--max-s"},
	{"a huge count", "show Count(Σ*, 2000000000)", "--max-steps"},
}

func TestLimits(t *testing.T) {
	limits := analysis.Limits{States: 20_000, Steps: 5_000_000}
	if os.Getenv("REGALIA_CI") != "" {
		limits = analysis.DefaultLimits()
	}
	for _, m := range monsters {
		t.Run(m.name, func(t *testing.T) {
			text := "alphabet a b\n" + m.text + "\nassert b in a"
			errs := errorsOf(check(t, openWith(t, analysis.Options{Limits: limits}, text)))
			if len(errs) != 2 || errs[0].Code != "too-large" || !strings.Contains(errs[0].Message, m.limit) ||
				errs[1].Code != "assertion-failed" {
				t.Errorf("want one too-large that names %s, and the last line checked; got %.500s", m.limit,
					fmt.Sprint(errs))
			}
		})
	}
}

func TestLargeButFine(t *testing.T) {
	expectNoErrors(t, open(t, `alphabet a b
map H { a <-> b }
assert (ab)^50000 in (a+b)*a(a+b)^41
assert (ab)^50000 not in ~((a+b)*a(a+b)^41)
assert ab not in HairpinRight(H, 2000000000, Σ*)
assert Σ*aΣ^40 != Σ*aΣ^40 + b
assert Σ*aΣ^40 <= Σ*aΣ^20 Σ^20
`))
}

func TestLongChainOfNames(t *testing.T) {
	text := "let N0 = a\n" + numbered(50_000, func(i int) string { return fmt.Sprintf("let N%d = N%d", i, i-1) })
	if answer, err := open(t, text).Eval(t.Context(), "a in N50000"); err != nil || answer.Verdict != analysis.True {
		t.Errorf("got %v, %v", answer, err)
	}
}

func TestTooManyStatements(t *testing.T) {
	got := check(t, open(t, strings.Repeat("x\n", 300_000)))
	if len(got) != 1 || got[0].Code != "too-large" || !strings.Contains(got[0].Message, "statements") {
		t.Errorf("got %d diagnostics, starting with %v", len(got), got[0])
	}
}

func TestFileSizes(t *testing.T) {
	options := analysis.Options{Dir: t.TempDir(), Limits: analysis.Limits{FileSize: 40}}
	if err := os.WriteFile(filepath.Join(options.Dir, "big"), make([]byte, 8*40+1), 0o644); err != nil {
		t.Fatal(err)
	}
	codes := map[string]string{strings.Repeat("#", 41): "too-large", `let A = Load("big")`: "too-large",
		`let A = Load(".")`: "load"}
	if runtime.GOOS != "windows" {
		codes[`let A = Load("/dev/zero")`] = "load"
	}
	for text, code := range codes {
		if got := check(t, openWith(t, options, text)); len(got) != 1 || got[0].Code != code {
			t.Errorf("%s gives %v, want one %s", text, got, code)
		}
	}
}

func TestEditsRecomputeOnlyWhatDependsOnThem(t *testing.T) {
	d := analysis.NewDocument(analysis.Options{})
	defer d.Close()
	const text = "let A = a\nlet B = b\nassert b in A\nassert a in B\n"
	check(t, d.Update(text))

	known, complete := d.Update("# moved\n" + text).Diagnostics()
	if !complete || len(known) != 2 {
		t.Errorf("after a comment, %v is known, and complete is %v", known, complete)
	}
	s := d.Update(strings.Replace(text, "B = b", "B = bb", 1))
	if known, complete := s.Diagnostics(); complete || len(known) != 1 || lineOf(s.Text(), known[0].Span.Start) != 3 {
		t.Errorf("after a change to B, %v is known, and complete is %v", known, complete)
	}
}

func TestAnEditCancelsObsoleteWork(t *testing.T) {
	d := analysis.NewDocument(analysis.Options{})
	defer d.Close()
	old := d.Update("show States(Minimal((a+b)*a(a+b)^40))")
	d.Update("show a")
	if _, err := old.Check(t.Context()); !errors.Is(err, context.Canceled) {
		t.Errorf("the old version's check gives %v", err)
	}
}

func TestALoadedFileThatChanges(t *testing.T) {
	dir := t.TempDir()
	d := analysis.NewDocument(analysis.Options{Dir: dir})
	defer d.Close()
	const text = `assert a in Load("a.att")`
	s := d.Update(text)
	if got := check(t, s); len(got) != 1 || got[0].Code != "load" || s.Stale() {
		t.Fatalf("a missing file gives %v", got)
	}
	if err := os.WriteFile(filepath.Join(dir, "a.att"), []byte("0\t1\ta\ta\n1\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if !s.Stale() {
		t.Error("the new file is not noticed")
	}
	expectNoErrors(t, d.Update(text))
}
