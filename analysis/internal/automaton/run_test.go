package automaton_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func replays(run automaton.Run) bool {
	a, p := run.Automaton, run.Start
	var read word.Word
	for _, e := range run.Path {
		if !slices.Contains(a.Edges(p), e) {
			return false
		}
		p = e.To
		if e.Label != automaton.Epsilon {
			read = append(read, a.Letter(e.Label))
		}
	}
	return slices.Contains(a.Initial(), run.Start) && a.Final(p) && slices.Equal(read, run.Word)
}

func TestRuns(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawNFA(t, "a")
		viable := func(prefix word.Word) bool {
			return meets(regex.Concat(regex.Word(prefix), regex.Star(regex.Class(abc))), a)
		}
		for range 5 {
			w := word.Of(rapid.StringMatching("[ab]{0,4}c?(b{200}a?)?").Draw(t, "w"))
			run := automaton.Trace(free(), a, w)
			if run.Accepted != accepts(a, w) || run.Accepted && !replays(run) {
				t.Fatalf("wrong run %+v", run)
			}
			if last := automaton.Active(free(), a, w)[len(w)]; slices.ContainsFunc(last, a.Final) != run.Accepted {
				t.Fatalf("%v are active at the end", last)
			}
			if run.Accepted {
				continue
			}
			read := w[:run.Read:run.Read]
			if run.Read > 0 && !viable(read) || run.Read < len(w) && viable(w[:run.Read+1]) ||
				run.CanEnd != accepts(a, read) {
				t.Fatalf("wrong place in %+v", run)
			}
			for _, letter := range abc {
				if run.Expected.Has(letter) != viable(append(read, letter)) {
					t.Fatalf("wrong about %v in %+v", letter, run)
				}
			}
			lazy := automaton.Reject(free(), automaton.Intersect(a, a), w)
			if lazy.Describe(plain) != run.Describe(plain) {
				t.Fatalf("Reject gave %+v, Trace %+v", lazy, run)
			}
		}
	})
}

func TestTraceOfALongWord(t *testing.T) {
	w := randomWord(200_000)
	w[len(w)-41] = "a"
	b := free()
	if run := automaton.Trace(b, automaton.Explore(b, nearEnd("a", 40)), w); !run.Accepted || !replays(run) {
		t.Error("no accepting path")
	}
	if b.Spent() > defaults.Steps/5 {
		t.Errorf("%d steps: a million letters would pass the limit", b.Spent())
	}
}

func TestDescriptions(t *testing.T) {
	a := build("p", "r", "pap pq qbr rcr")
	trace := func(w string) string { return automaton.Trace(free(), a, word.Of(w)).Describe(plain) }
	reject := func(l automaton.Language, w string) string {
		return automaton.Reject(free(), l, word.Of(w)).Describe(plain)
	}
	huge := automaton.Complement(nearEnd("a", 40), ab)
	pump, _ := automaton.Infinite(free(), regex.Concat(text("c"), regex.Star(text("ab")), text("c")))
	for _, c := range [][2]string{
		{trace("ab"), "a run reads the word and ends in the final state r\np -a-> p -ε-> q -b-> r"},
		{trace(strings.Repeat("a", 100) + "b"), "a run reads the word and ends in the final state r\np" +
			strings.Repeat(" -a-> p", 10) + " … 82 more steps … p" + strings.Repeat(" -a-> p", 8) + " -ε-> q -b-> r"},
		{trace("aacb"), "the word dies at letter 3, c: only a or b could come there\naacb\n  ^"},
		{trace("b" + strings.Repeat("c", 99) + "a"),
			"the word dies at letter 101, a: only c could come there, or the end of the word\n…" +
				strings.Repeat("c", 24) + "a\n" + strings.Repeat(" ", 25) + "^"},
		{trace("aa"), "the word ends too early: it would have to go on with a or b"},
		{trace(""), "the empty word is not accepted: a word must start with a or b"},
		{reject(text("a"), "aa"), "the word dies at letter 2, a: the word would have to end before it\naa\n ^"},
		{reject(regex.Empty(), "a"), "the language is empty"},
		{reject(huge, "ac"), "no run gets past letter 2, c: nothing other than a or b could come there, or the end of the word\nac\n ^"},
		{reject(huge, strings.Repeat("a", 41)), "the whole word can be read, but no run on it ends in a final state"},
		{pump.Describe(plain), "the language is infinite: it has every word of c (ab)* c"},
	} {
		if c[0] != c[1] {
			t.Errorf("got\n%s\nwant\n%s", c[0], c[1])
		}
	}
}
