// Package regextest gives tests random expressions, and a matcher that reads the definition of
// each operator and nothing else. The matcher suits short words only.
package regextest

import (
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// Textbook draws expressions with ∅, ε, letters, unions, catenations and stars, nested at most as
// deep as given.
func Textbook(alphabet word.Alphabet, depth int) *rapid.Generator[*regex.Expr] {
	return generator(alphabet, depth, regex.OpStar)
}

// Plain is [Textbook] with ^+, ? and powers too.
func Plain(alphabet word.Alphabet, depth int) *rapid.Generator[*regex.Expr] {
	return generator(alphabet, depth, regex.OpRepeat)
}

// Extended is [Plain] with &, - and ~ too.
func Extended(alphabet word.Alphabet, depth int) *rapid.Generator[*regex.Expr] {
	return generator(alphabet, depth, regex.OpComplement)
}

func generator(alphabet word.Alphabet, depth int, last regex.Op) *rapid.Generator[*regex.Expr] {
	ops := []regex.Op{regex.OpConcat, regex.OpUnion, regex.OpWord, regex.OpStar}
	for op := regex.OpConcat; op <= last; op++ {
		ops = append(ops, op)
	}
	return rapid.Custom(func(t *rapid.T) *regex.Expr { return draw(t, alphabet, ops, depth) })
}

func draw(t *rapid.T, alphabet word.Alphabet, ops []regex.Op, depth int) *regex.Expr {
	if depth == 0 {
		return leaf(t, alphabet)
	}
	sub := func() *regex.Expr { return draw(t, alphabet, ops, rapid.IntRange(0, 1).Draw(t, "deep")*(depth-1)) }
	subs := func() []*regex.Expr {
		list := []*regex.Expr{sub(), sub()}
		if rapid.IntRange(0, 3).Draw(t, "third") == 3 {
			list = append(list, sub())
		}
		return list
	}
	only := func() *regex.Expr { return draw(t, alphabet, ops, depth-1) }
	switch rapid.SampledFrom(ops).Draw(t, "operator") {
	case regex.OpConcat:
		return regex.Concat(subs()...)
	case regex.OpUnion:
		return regex.Union(subs()...)
	case regex.OpStar:
		return regex.Star(only())
	case regex.OpPlus:
		return regex.Plus(only())
	case regex.OpOptional:
		return regex.Optional(only())
	case regex.OpRepeat:
		least, more := rapid.IntRange(0, 2).Draw(t, "least"), rapid.IntRange(-1, 2).Draw(t, "more")
		if more < 0 {
			return regex.Repeat(only(), least, regex.Unbounded)
		}
		return regex.Repeat(only(), least, least+more)
	case regex.OpIntersect:
		return regex.Intersect(subs()...)
	case regex.OpDifference:
		return regex.Difference(subs()...)
	case regex.OpComplement:
		return regex.Complement(only(), alphabet)
	}
	return leaf(t, alphabet)
}

func leaf(t *rapid.T, alphabet word.Alphabet) *regex.Expr {
	letter := rapid.SampledFrom(alphabet)
	switch rapid.IntRange(0, 9).Draw(t, "leaf") {
	case 4, 5:
		return regex.Epsilon()
	case 6:
		return regex.Empty()
	case 7, 8:
		return regex.Word(rapid.SliceOfN(letter, 2, 3).Draw(t, "word"))
	case 9:
		return regex.Class(word.NewAlphabet(rapid.SliceOfN(letter, 1, 4).Draw(t, "class")...))
	}
	return regex.Letter(letter.Draw(t, "letter"))
}

// RandomWord returns a word of the given length.
func RandomWord(r *rand.Rand, alphabet word.Alphabet, length int) word.Word {
	w := make(word.Word, length)
	for i := range w {
		w[i] = alphabet[r.IntN(len(alphabet))]
	}
	return w
}

// Dictionary returns a union of random words of 4 to 12 letters, the same on every call.
func Dictionary(words int) *regex.Expr {
	r, letters := rand.New(rand.NewPCG(1, 2)), word.Alphabet(word.Of("abcdefghijklmnopqrstuvwxyz"))
	subs := make([]*regex.Expr, words)
	for i := range subs {
		subs[i] = regex.Word(RandomWord(r, letters, 4+r.IntN(9)))
	}
	return regex.Union(subs...)
}

// Matches reports whether w is in the language of e, by trying every way to split w.
func Matches(e *regex.Expr, w word.Word) bool {
	return (&matcher{w, map[span]bool{}}).matches(span{e, 0, 0, len(w)})
}

type matcher struct {
	w     word.Word
	known map[span]bool
}

// A span asks whether w[from:to] matches what is left of e after some of its factors or rounds.
type span struct {
	e              *regex.Expr
	done, from, to int
}

func (m *matcher) matches(s span) bool {
	answer, known := m.known[s]
	if !known {
		answer = m.decide(s)
		m.known[s] = answer
	}
	return answer
}

func (m *matcher) decide(s span) bool {
	e, w := s.e, m.w[s.from:s.to]
	in := func(sub *regex.Expr) bool { return m.matches(span{sub, 0, s.from, s.to}) }
	switch e.Op {
	case regex.OpWord:
		return slices.Equal(w, word.Word(e.Letters))
	case regex.OpClass:
		return len(w) == 1 && e.Set().Has(w[0])
	case regex.OpConcat:
		if s.done == len(e.Subs) {
			return len(w) == 0
		}
		return m.splits(s, e.Subs[s.done], 0)
	case regex.OpUnion:
		return slices.ContainsFunc(e.Subs, in)
	case regex.OpStar:
		return m.repeats(s, 0, regex.Unbounded)
	case regex.OpPlus:
		return m.repeats(s, 1, regex.Unbounded)
	case regex.OpOptional:
		return m.repeats(s, 0, 1)
	case regex.OpRepeat:
		return m.repeats(s, e.Min, e.Max)
	case regex.OpIntersect:
		return !slices.ContainsFunc(e.Subs, func(sub *regex.Expr) bool { return !in(sub) })
	case regex.OpDifference:
		return in(e.Subs[0]) && !slices.ContainsFunc(e.Subs[1:], in)
	case regex.OpComplement:
		foreign := func(a word.Letter) bool { return !e.Set().Has(a) }
		return !slices.ContainsFunc(w, foreign) && !in(e.Subs[0])
	case regex.OpLanguage:
		return automatontest.Accepts(e.Language, w)
	}
	return false
}

func (m *matcher) repeats(s span, least, most int) bool {
	if s.done < least {
		return m.splits(s, s.e.Subs[0], 0)
	}
	return s.from == s.to || s.done != most && m.splits(s, s.e.Subs[0], 1)
}

// splits reports whether the span is a word of next, of at least the given length, and then the rest.
func (m *matcher) splits(s span, next *regex.Expr, shortest int) bool {
	for cut := s.from + shortest; cut <= s.to; cut++ {
		if m.matches(span{next, 0, s.from, cut}) && m.matches(span{s.e, s.done + 1, cut, s.to}) {
			return true
		}
	}
	return false
}
