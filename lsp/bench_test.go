package lsp

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"regalia/analysis"
)

// exercises returns a file of at least the given length, as a course might keep its homework.
func exercises(lines int) string {
	const exercise = `
# Exercise {n}
let Ends{n} = (a+b)*{w}
let Holds{n} = (a+b)*{w}(a+b)* + ({v})*
automaton Parity{n} {
  initial even
  final even
  even -> odd : a; odd -> even : a
  even -> even : b; odd -> odd : b
}
assert ab{w} in Ends{n}
assert Ends{n} <= Holds{n}
assert States(Minimal(Ends{n} & Parity{n})) > 1
show Words(Holds{n}, 3)
system Cancel{n} { ab -> ε }
assert {v} in Descendants(Cancel{n}, (ab)*ab{v})
let Strand{n} = HairpinRight(Pair, 1, {v}a*{w}b)
show {w}{v} in Strand{n}
`
	random := rand.New(rand.NewPCG(1, 2))
	word := func() (w string) {
		for range 3 + random.IntN(4) {
			w += string("ab"[random.IntN(2)])
		}
		return w
	}
	text := []string{"alphabet a b\nmap Pair { a <-> b }\n"}
	for n := range lines/strings.Count(exercise, "\n") + 1 {
		text = append(text, strings.NewReplacer("{n}", fmt.Sprint(n), "{w}", word(), "{v}", word()).Replace(exercise))
	}
	return strings.Join(text, "")
}

// A typist changes the definitions of a file of exercises, all over it, each time to something new.
type typist struct {
	*editor
	lines []int // of the definitions
	edits int
}

func newTypist(t testing.TB, text string) *typist {
	p := &typist{editor: start(t, capable(t))}
	for i, line := range strings.Split(text, "\n") {
		if strings.HasPrefix(line, "let Ends") {
			p.lines = append(p.lines, i)
		}
	}
	p.open(someURI, text)
	same(t, joined(p.diagnostics(), "message"), "")
	return p
}

// edit breaks the claims about one definition, or mends them, and waits for that to show.
func (p *typist) edit() {
	const scatter = 7919
	n, breaks := p.edits/2*scatter%len(p.lines), p.edits%2 == 0
	p.edits++
	column := len(fmt.Sprintf("let Ends%d = ", n))
	tail := strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%016b", p.edits%(1<<16)))
	change := object{"range": rangeOf(p.lines[n], column, column), "text": "b" + tail}
	if !breaks {
		change = object{"range": rangeOf(p.lines[n], column, column+1+len(tail)), "text": ""}
	}
	p.change(change)
	p.await("the edit's diagnostics", func(m message) bool {
		broken := len(field[[]any](m.Params, "diagnostics")) > 0
		return field[float64](m.Params, "version") == float64(p.version) && broken == breaks
	})
	p.take(published)
}

// BenchmarkEdit times an edit in a 5,000-line file from didChange to its diagnostic, beside what
// `regalia check` does with the same text.
func BenchmarkEdit(b *testing.B) {
	text := exercises(5000)
	colds := make([]time.Duration, 5)
	for i := range colds {
		began := time.Now()
		if _, err := analysis.NewDocument(analysis.Options{}).Update(text).Check(b.Context()); err != nil {
			b.Fatal(err)
		}
		colds[i] = time.Since(began)
	}
	p := newTypist(b, text)
	var edits []time.Duration
	for b.Loop() {
		began := time.Now()
		p.edit()
		edits = append(edits, time.Since(began))
	}
	cold := percentile(colds, 50)
	b.ReportMetric(cold, "cold-ms")
	for _, percent := range []int{50, 95} {
		b.ReportMetric(percentile(edits, percent), fmt.Sprintf("p%d-ms", percent))
		b.ReportMetric(percentile(edits, percent)/cold, fmt.Sprintf("p%d/cold", percent))
	}
}

func percentile(times []time.Duration, percent int) (milliseconds float64) {
	return slices.Sorted(slices.Values(times))[len(times)*percent/100].Seconds() * 1000
}

func TestMemoryStaysFlat(t *testing.T) {
	p := newTypist(t, exercises(60))
	measure := func(edits int) (heap float64, goroutines int) {
		for range edits {
			p.edit()
			if p.edits%10 == 0 {
				p.hints()
				p.result(hoverMethod, p.about("position", object{"line": p.lines[0], "character": 4}))
			}
		}
		p.server.work.Wait()
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc), runtime.NumGoroutine()
	}
	heap, goroutines := measure(500)
	heapAfter, goroutinesAfter := measure(10_000)
	t.Logf("heap %.0f to %.0f bytes, goroutines %d to %d", heap, heapAfter, goroutines, goroutinesAfter)
	const ending = 5 // goroutines that have done their work and are yet to return
	if heapAfter > 1.2*heap || goroutinesAfter > goroutines+ending {
		t.Error("the server grows")
	}
}
