package prefilter

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/literal"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

const (
	// mostLiterals is the most alternatives that a search still gains by.
	mostLiterals = 2000
	// mostProducts is how many literals may come of multiplying alternatives out.
	mostProducts = 16
	// longestLiteral bytes are as rare as more would be.
	longestLiteral = 24
)

// starts are literals of which every line of a language starts with one.
type starts struct {
	literals []literal.Literal
	whole    bool // every line is one of them, so that what follows the language follows them
}

func emptyWord() starts    { return starts{[]literal.Literal{nil}, true} }
func unknownStart() starts { return starts{literals: []literal.Literal{nil}} }

// selective reports whether some text has none of the literals.
func (s starts) selective() bool {
	return !slices.ContainsFunc(s.literals, func(l literal.Literal) bool { return len(l) == 0 })
}

// An extractor finds the literals in expressions.
type extractor struct {
	budget      *budget.Budget
	ignoreCase  bool
	frequencies *literal.Frequencies
}

// concat returns the starts of a catenation. If those of t do not fit, it returns those of s and false.
func (x *extractor) concat(s, t starts) (starts, bool) {
	count := len(s.literals) * len(t.literals)
	isLong := func(l literal.Literal) bool { return len(l) >= longestLiteral }
	switch {
	case s.whole && len(s.literals) == 1 && len(s.literals[0]) == 0:
		return t, true
	case !s.whole, !t.whole && !t.selective(), slices.ContainsFunc(s.literals, isLong),
		count > max(mostProducts, len(s.literals), len(t.literals)):
		return starts{literals: s.literals}, false
	}
	product := starts{make([]literal.Literal, 0, count), t.whole}
	for _, first := range s.literals {
		for _, second := range t.literals {
			x.budget.Spend(8 * (1 + len(first) + len(second)))
			product.literals = append(product.literals, slices.Concat(first, second))
		}
	}
	return product, true
}

// concatAll returns the starts of a catenation of n factors.
func (x *extractor) concatAll(n int, factor func(i int) starts) starts {
	s := emptyWord()
	for i := 0; i < n && s.whole; i++ {
		s, _ = x.concat(s, factor(i))
	}
	return s
}

func (x *extractor) startsOf(e *regex.Expr) starts {
	x.budget.Spend(10)
	if letters, ok := asClass(e); ok {
		return x.startsOfClass(letters)
	}
	switch e.Op {
	case regex.OpWord:
		return x.startsOfWord(e.Letters)
	case regex.OpConcat:
		return x.concatAll(len(e.Subs), func(i int) starts { return x.startsOf(e.Subs[i]) })
	case regex.OpUnion:
		return x.startsOfUnion(e.Subs)
	case regex.OpOptional:
		return x.startsOfUnion([]*regex.Expr{e.Subs[0], regex.Epsilon()})
	case regex.OpIntersect, regex.OpDifference:
		return x.startsOf(e.Subs[0])
	}
	if repeats(e) {
		round, rounds := x.startsOf(e.Subs[0]), min(max(e.Min, 1), longestLiteral)
		s := x.concatAll(rounds, func(int) starts { return round })
		s.whole = s.whole && e.Op == regex.OpRepeat && e.Max == rounds
		return s
	}
	if l, ok := e.Language.(*regex.Asserting); ok {
		return x.startsOf(l.Bound())
	}
	return unknownStart()
}

// repeats reports whether e is an iteration of at least one round.
func repeats(e *regex.Expr) bool { return e.Op == regex.OpPlus || e.Op == regex.OpRepeat && e.Min > 0 }

// asClass returns the letters of a class, or of a union of letters and classes.
func asClass(e *regex.Expr) (word.Set, bool) {
	isClass := func(e *regex.Expr) bool { return e.Op == regex.OpClass || len(e.Letters) == 1 }
	switch {
	case e.Op == regex.OpClass:
		return e.Set(), true
	case e.Op != regex.OpUnion || slices.ContainsFunc(e.Subs, func(sub *regex.Expr) bool { return !isClass(sub) }):
		return word.Set{}, false
	}
	var ranges []word.Range
	var letters []word.Letter
	for _, sub := range e.Subs {
		ranges = append(ranges, sub.Set().Ranges()...)
		letters = append(append(letters, sub.Letters...), sub.Set().Long()...)
	}
	return word.NewSet(ranges, letters...), true
}

func (x *extractor) startsOfUnion(subs []*regex.Expr) starts {
	union := starts{whole: true}
	for i, sub := range subs {
		if len(union.literals)+len(subs)-i > mostLiterals {
			return unknownStart()
		}
		s := x.startsOf(sub)
		union = starts{append(union.literals, s.literals...), union.whole && s.whole}
	}
	return union
}

func (x *extractor) startsOfWord(w word.Word) starts {
	if x.ignoreCase {
		return x.concatAll(len(w), func(i int) starts { return x.startsOfClass(word.NewSet(nil, w[i])) })
	}
	text := make([]byte, 0, 2*longestLiteral)
	for len(w) > 0 && len(text) < cap(text)-utf8.UTFMax {
		text, w = append(text, w[0]...), w[1:]
	}
	x.budget.Spend(8 * len(text))
	return starts{[]literal.Literal{literal.Of(string(text))}, len(w) == 0}
}

// startsOfClass has one literal for the ASCII letters and one for each other, if they are few.
func (x *extractor) startsOfClass(letters word.Set) starts {
	const fewCharacters, fewASCII = 4, 40 // a wider class would only clog the filter of a search
	var ascii literal.Class
	var others []rune
	for _, r := range letters.Ranges() {
		for first := r.First; first <= r.Last; first++ {
			x.budget.Spend(1)
			for c, more := first, true; more; more = c != first {
				if c < utf8.RuneSelf {
					ascii.Add(byte(c))
				} else if !slices.Contains(others, c) {
					others = append(others, c)
				}
				if x.ignoreCase {
					c = unicode.SimpleFold(c)
				}
			}
			if len(others) > fewCharacters || ascii.Len() > fewASCII {
				return unknownStart()
			}
		}
	}
	s := starts{whole: true}
	if ascii.Len() > 0 {
		s.literals = append(s.literals, literal.Literal{ascii})
	}
	for _, c := range others {
		s.literals = append(s.literals, literal.Of(string(c)))
	}
	return s
}
