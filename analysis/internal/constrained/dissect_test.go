package constrained

import (
	"slices"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

func TestDissectionsAgreeWithTheVerdict(t *testing.T) {
	check(t, func(b *budget.Budget, g grammar) {
		e, w := g.constrained(), g.word(4)
		reason, found, _ := Dissect(b, word.Notation{}, e, w)
		if reason.Verdict == verdict.True && len(found) != 1 {
			g.Fatalf("%v is in the language, and has %d dissections", w, len(found))
		}
		for _, d := range found {
			holds := d.count(verdict.False, verdict.Undecided) == 0
			if holds != (reason.Verdict == verdict.True) {
				g.Fatalf("%v is %v, with the tests %v", w, reason.Verdict, d.Tests)
			}
			for _, v := range d.Variables {
				for _, span := range v.Spans {
					if !slices.Equal(w[span[0]:span[1]], v.Word) {
						g.Fatalf("%v of %v is not %s = %v", span, w, v.Name, v.Word)
					}
				}
			}
		}
	})
}
