package hairpin

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/search"
	"regalia/analysis/internal/word"
)

// maxSearchedParts bounds the passes over a text, of which a finder makes one or two for each part.
const maxSearchedParts = 200

// A searchPlan says whether package search can find the occurrences of a language.
type searchPlan struct {
	parts       int
	unsupported bool
	completions bool // it has a right or left completion, each of whose candidates is read in full
}

func planSearch(l Language) searchPlan {
	var plan searchPlan
	plan.add(l)
	return plan
}

func (p *searchPlan) add(l Language) {
	p.parts++
	if p.unsupported || p.parts > maxSearchedParts {
		p.unsupported = true
		return
	}
	switch l := withoutFilters(l).(type) {
	case regular:
	case *Completion:
		p.unsupported = l.K == 0
		p.completions = p.completions || l.Side != Stem
	case *concat:
		p.add(l.middle)
	case *union:
		for _, part := range l.parts {
			p.add(part)
		}
	default:
		p.unsupported = true
	}
}

// withoutFilters moves the intersections and differences around a stem into its operand. It returns any
// other language as it is.
func withoutFilters(l Language) Language {
	f, ok := l.(*filter)
	if !ok {
		return l
	}
	stem, ok := withoutFilters(f.of).(*Completion)
	if !ok || stem.Side != Stem {
		return l
	}
	narrowed := *stem
	narrowed.Of = regex.Difference(stem.Of, f.by)
	if f.inside {
		narrowed.Of = regex.Intersect(stem.Of, f.by)
	}
	return &narrowed
}

// IsMadeOfStems reports whether l is built from stems and regular languages by union and catenation.
// Then [NewFinder] takes about linear time on a random text.
func IsMadeOfStems(l Language) bool {
	plan := planSearch(l)
	return !plan.unsupported && !plan.completions
}

// NewFinder returns a finder of l, and a regular language that holds l. The finder is nil unless l is
// built from completions with k > 0 and regular languages, by union and catenation.
func NewFinder(b *budget.Budget, alphabet word.Alphabet, l Language) (finder search.Finder, bound *regex.Expr) {
	if planSearch(l).unsupported {
		return nil, nil
	}
	return finderOf(b, alphabet, l)
}

func finderOf(b *budget.Budget, alphabet word.Alphabet, l Language) (search.Finder, *regex.Expr) {
	switch l := withoutFilters(l).(type) {
	case regular:
		return search.Regular(b, alphabet, l.Expr), l.Expr
	case *Completion:
		stem := l.outerStem(b, alphabet)
		return search.Stems(b, alphabet, stem), stem.Of
	case *concat:
		middle, bound := finderOf(b, alphabet, l.middle)
		return search.Between(b, alphabet, l.before, middle, l.after), regex.Concat(l.before, bound, l.after)
	}
	var finders []search.Finder
	var bounds []*regex.Expr
	for _, part := range summands(l) {
		finder, bound := finderOf(b, alphabet, part)
		finders = append(finders, finder)
		bounds = append(bounds, bound)
	}
	return search.Union(finders...), regex.Union(bounds...)
}

// outerStem returns the completion as a stem. Whatever α is, the outer k letters of α β γ H(β) H(α) pair.
// So a right completion is a stem of E followed by a few more letters, of which a test keeps some.
func (c *Completion) outerStem(b *budget.Budget, alphabet word.Alphabet) search.Stem {
	stem := search.Stem{Partners: c.H, K: c.K, Of: c.Of}
	if c.Side == Stem {
		return stem
	}
	added := regex.Star(regex.Class(alphabet))
	if _, longest := search.Lengths(b, c.Of); longest != search.Unbounded {
		added = regex.Repeat(regex.Class(alphabet), 0, longest)
	}
	stem.Of = regex.Concat(c.Of, added)
	if c.Side == Left {
		stem.Of = regex.Concat(added, c.Of)
	}
	matcher := NewMatcher(b, c)
	var w word.Word
	stem.Holds = func(text search.Text) bool {
		b.Spend(len(text))
		w = text.Word(w, alphabet)
		return matcher.Accepts(w)
	}
	return stem
}

// A stemSearch finds a middle that is made of stems among many ways to cut a word.
type stemSearch struct {
	budget   *budget.Budget
	alphabet word.Alphabet
	finder   search.Finder
}

func newStemSearch(b *budget.Budget, middle Language) *stemSearch {
	s := &stemSearch{budget: b, alphabet: Letters(b, middle)}
	s.finder, _ = finderOf(b, s.alphabet, middle)
	return s
}

// find returns a factor of w in the middle, with one of the given starts and ends, or nil.
func (s *stemSearch) find(w word.Word, starts, ends []int) *span {
	allow := func(places []int) []int32 {
		s.budget.Spend(len(w))
		allowed := make([]int32, len(w)+1)
		for i := range allowed {
			allowed[i] = search.Nowhere
		}
		for _, place := range places {
			allowed[place] = int32(place)
		}
		return allowed
	}
	extents := search.Extents{Starts: allow(starts), Ends: allow(ends)}
	if found, ok := s.finder.First(search.TextOf(s.budget, s.alphabet, w), extents); ok {
		return &span{found.Start, found.End}
	}
	return nil
}
