package constrained

import (
	"iter"
	"maps"
	"slices"
	"unicode"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// stepsPerTriedLetter turns the allowance for a search into the longest word that it may start from.
const stepsPerTriedLetter = 50

// shortWord is a length up to which trying every prefix costs less than bounding its length.
const shortWord = 16

// prefixes finds an equation between a word and a term that starts with an unknown, or with its
// reversal. The unknown then has one possible value for each length.
func (s *solver) prefixes(literals []literal) (*node, iter.Seq[word.Word]) {
	for _, l := range literals {
		if !l.holds || l.test.op != opEqual || l.test.subs[1].op != opLetters {
			continue
		}
		u, w := factors(l.test.subs[0])[0], word.Word(l.test.subs[1].letters)
		reversed := u.op == opReverse
		if reversed {
			u = u.subs[0]
		}
		if !u.isReady() {
			continue
		}
		return u, func(yield func(word.Word) bool) {
			bounds := span{0, len(w)}
			if len(w) > shortWord {
				bounds = s.lengthBounds(literals, []*node{u})[0]
			}
			for n := bounds.least; n <= len(w) && bounds.allows(n); n++ {
				s.reserve(n)
				value := w[:n]
				if reversed {
					value = value.Reverse()
				}
				if !seq.All(value, u.allows) || !yield(value) {
					return
				}
			}
		}
	}
	return nil, nil
}

// lengthBounds returns, for each unknown, lengths outside which it cannot be. It asks only arithmetic.
func (s *solver) lengthBounds(literals []literal, unknowns []*node) []span {
	bounds := slices.Repeat([]span{{0, regex.Unbounded}}, len(unknowns))
	s.b.Try(s.b.Left()/4, func(b *budget.Budget) { bounds = lengthBounds(b, formulaOf(b, literals), unknowns) })
	return bounds
}

// enumerate tries the shortest words that lengths and languages allow for one unknown. The answer
// is false only if no other word is left to try.
func (s *solver) enumerate(literals []literal) verdict.Verdict {
	u, bounds := s.choose(literals)
	switch {
	case u == nil:
		return verdict.Undecided
	case !bounds.allows(bounds.least):
		return verdict.False
	case bounds.least > s.b.Limits().Search/stepsPerTriedLetter:
		return verdict.Undecided
	}
	result, tried := verdict.False, 0
	for w := range automaton.Words(s.b, s.candidates(literals, u, bounds.least)) {
		if !bounds.allows(len(w)) {
			break
		}
		tried++
		if tried > s.width {
			s.truncated = true
			return verdict.Undecided
		}
		s.progress.tried++
		s.progress.longest = max(s.progress.longest, len(w))
		result = result.Or(s.try(literals, u, letters(w)))
		if result == verdict.True {
			return result
		}
	}
	if u.letters == nil && tried > 0 && bounds.most != 0 {
		return verdict.Undecided // there are always other letters
	}
	return result
}

// choose picks the unknown that is likely to have the fewest values, with bounds on its length.
func (s *solver) choose(literals []literal) (u *node, bounds span) {
	unknowns := s.ready(slices.DeleteFunc(slices.Clone(literals), func(l literal) bool { return !l.binds() }))
	confined := false
	for i, b := range s.lengthBounds(literals, unknowns) {
		confines := func(l literal) bool { return l.holds && s.isAbout(l, unknowns[i]) }
		inLanguage := slices.ContainsFunc(literals, confines)
		shorter := b.most != regex.Unbounded && bounds.allows(max(b.most+1, bounds.least))
		if u == nil || shorter || bounds.most == regex.Unbounded && inLanguage && !confined {
			u, bounds, confined = unknowns[i], b, inLanguage
		}
	}
	return u, bounds
}

// isAbout reports whether the literal is "t in E" or "t not in E".
func (s *solver) isAbout(l literal, t *node) bool {
	return l.test.op == opIn && s.order.same(l.test.subs[0], t)
}

// candidates returns the words from a length on that pass the tests "u in E" and "u not in E".
func (s *solver) candidates(literals []literal, u *node, shortest int) *regex.Expr {
	s.b.Spend(nodeSteps + len(literals))
	language := repeatRegular(regex.Class(s.alphabet(u)), shortest, regex.Unbounded)
	for _, l := range literals {
		if s.isAbout(l, u) && l.holds {
			language = regex.Intersect(language, l.test.regular)
		} else if s.isAbout(l, u) {
			language = regex.Difference(language, l.test.regular)
		}
	}
	return language
}

// alphabet returns the letters of an unknown, or those that stand for them if any letter may come.
func (s *solver) alphabet(u *node) word.Alphabet {
	if u.letters != nil {
		return u.letters
	}
	if s.standIns == nil {
		s.standIns = standInLetters(s.b, s.goal)
	}
	return s.standIns
}

// standInLetters returns the letters that a formula tells apart, and two others, which stand for all
// the rest.
func standInLetters(b *budget.Budget, f *node) word.Alphabet {
	used := map[word.Letter]bool{}
	add := func(letters ...word.Letter) {
		b.Spend(1 + 2*len(letters))
		for _, a := range letters {
			used[a] = true
		}
	}
	var visit func(*node)
	visit = func(n *node) {
		add(n.letters...)
		for a, w := range n.image {
			add(a)
			add(w...)
		}
		switch {
		case n.regular != nil:
			add(regex.Alphabet(b, n.regular)...)
		case n.counted != "":
			add(n.counted)
		case n.op == opDigits:
			add(word.Of("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")...)
		}
		for _, sub := range n.subs {
			visit(sub)
		}
	}
	visit(f)
	for r, wanted := 'a', len(used)+2; len(used) < wanted; r++ {
		if unicode.IsLower(r) || r > unicode.MaxLatin1 {
			used[word.Letter(r)] = true
		}
	}
	return slices.Sorted(maps.Keys(used))
}
