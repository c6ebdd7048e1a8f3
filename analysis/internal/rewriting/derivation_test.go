package rewriting

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

func TestDerivationsFollowTheDefinition(t *testing.T) {
	const longest = 6
	proptest.Check(t, func(t *rapid.T) {
		b, s, w := budget.Unlimited(), drawSystem(t), words(abc, 0, 4).Draw(t, "word")
		var first *Step
		if matches := (deriver{s, leftSides(b, s), longest}).matches(b, w); matches != nil {
			first = new(rapid.SampledFrom(matches).Draw(t, "first"))
		}
		d := Derive(b, s, w, first, longest)
		replay(t, s, d.Chain)
		if len(d.Steps) > 0 && d.Steps[0] != *first {
			t.Fatalf("it starts with %v", d.Steps[0])
		}
		for i, u := range d.Words {
			got := seq.Map(d.Matches[i], func(m Step) string { return text(s.Rules[m.Rule].apply(b, u, m.At)) })
			want := successors(s, text(u))
			if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
				t.Fatalf("%v rewrites to %v, not %v", u, want, got)
			}
		}
		earlier, last := d.Words[:len(d.Steps)], d.Words[len(d.Steps)]
		repeats := slices.ContainsFunc(earlier, func(u word.Word) bool { return slices.Equal(u, last) })
		if (d.Ending == AtNormalForm) != (successors(s, text(last)) == nil) || d.Ending == InLoop && !repeats {
			t.Fatalf("%v ends as %s", d.Words, d.Ending)
		}
	})
}

func TestDerivationsLeaveALoopForANormalForm(t *testing.T) {
	for rules, want := range map[string]Ending{
		"ab>ba ba>ab": InLoop, "ab>ba ba>ab ba>c": AtNormalForm, "a>aa": TooLong, "a>aa a>": AtNormalForm,
	} {
		if d := Derive(budget.Unlimited(), system(rules), word.Of("ab"), nil, 20); d.Ending != want {
			t.Errorf("%s ends as %s", rules, d.Ending)
		}
	}
}
