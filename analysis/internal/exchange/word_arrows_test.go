package exchange

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestLabelsOfSeveralLettersAreDrawnAsWritten(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		const named = 3
		d := &Diagram{Kind: Word, States: make([]State, named)}
		want := map[[2]int][]string{}
		for range rapid.IntRange(1, 4).Draw(t, "labels") {
			from, to := rapid.IntRange(0, named-1).Draw(t, "from"), rapid.IntRange(0, named-1).Draw(t, "to")
			label := rapid.StringMatching("[ab]{1,3}").Draw(t, "label")
			want[[2]int{from, to}] = append(want[[2]int{from, to}], label)
			for i, a := range word.Of(label) {
				next := to
				if i < len(label)-1 {
					next, d.States = len(d.States), append(d.States, State{})
				}
				d.Transitions, from = append(d.Transitions, Transition{From: from, Letter: a, To: next}), next
			}
		}
		arrows, ok := d.WordArrows(named)
		if ok != (len(d.States) > named) || ok && len(arrows) != len(want) {
			t.Fatalf("got %v, %v; want %v", arrows, ok, want)
		}
		for _, a := range arrows {
			got := slices.Sorted(strings.SplitSeq(strings.Join(a.Lines, " "), ", "))
			if !slices.Equal(got, slices.Sorted(slices.Values(want[[2]int{a.From, a.To}]))) {
				t.Fatalf("got %v, want %v", a, want)
			}
		}
		if places := d.WithInnerPlaces([]Point{{0, 0}, {90, 0}, {0, 90}}); len(places) != len(d.States) {
			t.Fatalf("got %v for %d states", places, len(d.States))
		}
		if !ok {
			return
		}
		// A state with a second way in or out is no inner one.
		extra := rapid.SampledFrom([]Transition{{From: 0, Letter: "c", To: named}, {From: named, Letter: "c", To: 0}})
		d.Transitions = append(d.Transitions, extra.Draw(t, "extra"))
		if arrows, ok := d.WordArrows(named); ok {
			t.Fatalf("%v is drawn as %v", d.Transitions, arrows)
		}
	})
}
