package constrained

import (
	"iter"
	"maps"
	"slices"
	"unicode"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// stepsPerTriedLetter turns the allowance for a search into the longest word that it may start from.
const stepsPerTriedLetter = 50

// prefixes finds an equation between a word and a term that starts with an unknown, or with its
// reversal. The unknown then has one possible value for each length.
func (s *solver) prefixes(literals []literal, measures *lengths) (*node, iter.Seq[word.Word]) {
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
			bounds, feasible := measures.bounds(u)
			for n := bounds.least; feasible && n <= len(w) && bounds.allows(n); n++ {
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

func (r span) allows(n int) bool { return n >= r.least && (r.most == regex.Unbounded || n <= r.most) }

// enumerate tries the shortest words that lengths and languages allow for one unknown. The answer
// is false only if no other word is left to try.
func (s *solver) enumerate(literals []literal, measures *lengths) verdict.Verdict {
	u, bounds, feasible := s.choose(literals, measures)
	switch {
	case !feasible || s.languagesClash(literals):
		return verdict.False
	case u == nil || bounds.least > s.b.Limits().Search/stepsPerTriedLetter:
		return verdict.Undecided
	}
	language, anyWillDo := s.candidates(literals, u)
	if bounds.least > 0 {
		language = regex.Intersect(language, regex.Repeat(regex.Class(s.alphabet(u)), bounds.least, regex.Unbounded))
	}
	result, tried := verdict.False, 0
	for w := range automaton.Words(s.b, language) {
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
		if result == verdict.True || anyWillDo {
			return result
		}
	}
	if u.letters == nil && tried > 0 && bounds.most != 0 {
		return verdict.Undecided // there are always other letters
	}
	return result
}

// choose picks the unknown that is likely to have the fewest values, with bounds on its length.
func (s *solver) choose(literals []literal, measures *lengths) (u *node, bounds span, feasible bool) {
	binding := slices.DeleteFunc(slices.Clone(literals), func(l literal) bool { return !l.binds() })
	confined := false
	for _, v := range s.ready(binding) {
		b, feasible := measures.bounds(v)
		if !feasible {
			return nil, span{}, false
		}
		inLanguage := slices.ContainsFunc(literals, func(l literal) bool { return l.holds && s.isAbout(l, v) })
		shorter := b.most != regex.Unbounded && bounds.allows(max(b.most+1, bounds.least))
		if u == nil || shorter || bounds.most == regex.Unbounded && inLanguage && !confined {
			u, bounds, confined = v, b, inLanguage
		}
	}
	return u, bounds, true
}

// isAbout reports whether the literal is "t in E" or "t not in E".
func (s *solver) isAbout(l literal, t *node) bool {
	return l.test.op == opIn && s.order.same(l.test.subs[0], t)
}

// candidates returns the words worth trying for u, and whether they all come to the same.
func (s *solver) candidates(literals []literal, u *node) (language *regex.Expr, anyWillDo bool) {
	var others []*node
	confined := false
	for _, l := range literals {
		if s.isAbout(l, u) {
			confined = true
		} else if s.mentions(l.test, u) {
			others = append(others, l.test)
		}
	}
	isolated := s.isolated(literals, u)
	if confined || !isolated || !seq.All(others, func(test *node) bool { return s.onlyMeasures(test, u) }) {
		return s.language(literals, u), isolated && len(others) == 0
	}
	// The order of the letters makes no difference, nor which they are unless some are counted.
	alphabet := s.alphabet(u)
	counts := func(n *node) bool { return n.op == opImage || n.op == opLength && n.counted != "" }
	if !slices.ContainsFunc(others, func(test *node) bool { return contains(s.b, test, hasUnknown, counts) }) {
		alphabet = alphabet[:1]
	}
	var runs []*regex.Expr
	for _, a := range alphabet {
		runs = append(runs, regex.Star(regex.Letter(a)))
	}
	return regex.Concat(runs...), false
}

func (s *solver) onlyMeasures(test, u *node) bool {
	return test.op == opCompare && !contains(s.b, test, hasUnknown, func(n *node) bool {
		readsLetters := n.op == opApply || n.op == opDigits
		return readsLetters && slices.ContainsFunc(n.subs, func(arg *node) bool { return s.mentions(arg, u) })
	})
}

// languagesClash reports whether a term has no word that its tests allow, or an equation no word
// that both sides allow.
func (s *solver) languagesClash(literals []literal) bool {
	return slices.ContainsFunc(literals, func(l literal) bool {
		var sides []*regex.Expr
		if l.test.op == opIn || l.test.op == opEqual && l.holds {
			for _, t := range l.test.subs {
				sides = append(sides, s.language(literals, t))
			}
		}
		return len(sides) > 0 && isEmpty(s.b, regex.Intersect(sides...))
	})
}

// language returns a regular language that holds every value of t that the literals allow.
func (s *solver) language(literals []literal, t *node) *regex.Expr {
	s.b.Spend(nodeSteps + len(literals))
	var language *regex.Expr
	switch {
	case t.op == opLetters:
		language = regex.Word(t.letters)
	case t.op == opConcat:
		var parts []*regex.Expr
		for _, sub := range t.subs {
			parts = append(parts, s.language(literals, sub))
		}
		language = regex.Concat(parts...)
	case t.op == opPower && isNatural(t.subs[1]):
		language = regex.Star(s.language(literals, t.subs[0]))
	default:
		language = s.universe(t)
	}
	inside, outside := []*regex.Expr{language}, []*regex.Expr{nil}
	for _, l := range literals {
		if s.isAbout(l, t) && l.holds {
			inside = append(inside, l.test.regular)
		} else if s.isAbout(l, t) {
			outside = append(outside, l.test.regular)
		} else if s.givesImage(l, t) {
			inside = append(inside, s.preimage(l.test.subs[0], l.test.subs[1].letters))
		}
	}
	outside[0] = regex.Intersect(inside...)
	return regex.Difference(outside...)
}

// givesImage reports whether the literal is "H(t) == w", for a word w and an image that has a value.
func (s *solver) givesImage(l literal, t *node) bool {
	if !l.holds || l.test.op != opEqual || l.test.subs[1].op != opLetters {
		return false
	}
	image := l.test.subs[0]
	return image.op == opImage && s.order.same(image.subs[0], t) && !mayLackValue(image)
}

func (s *solver) preimage(image *node, w word.Word) *regex.Expr {
	h := map[word.Letter]automaton.Language{}
	for a, v := range image.image {
		s.b.Spend(nodeSteps)
		h[a] = regex.Word(v)
	}
	return regex.Of(automaton.Preimage(s.b, h, regex.Word(w)))
}

func (s *solver) universe(t *node) *regex.Expr { return anyWord(s.alphabet(t)) }

func anyWord(alphabet word.Alphabet) *regex.Expr { return regex.Star(regex.Class(alphabet)) }

// alphabet returns the letters of an unknown. Where any letter may come, it returns those of the
// goal and two others, which stand for all the rest.
func (s *solver) alphabet(t *node) word.Alphabet {
	if t.isUnknown() && t.letters != nil {
		return t.letters
	}
	if s.anyLetters == nil {
		used := map[word.Letter]bool{}
		s.mentioned(s.goal, used)
		for r, wanted := 'a', len(used)+2; len(used) < wanted; r++ {
			if unicode.IsLower(r) || r > unicode.MaxLatin1 {
				used[word.Letter(r)] = true
			}
		}
		s.anyLetters = slices.Sorted(maps.Keys(used))
	}
	return s.anyLetters
}

func (s *solver) mentioned(n *node, used map[word.Letter]bool) {
	note := func(letters ...word.Letter) {
		s.b.Spend(1 + 2*len(letters))
		for _, a := range letters {
			used[a] = true
		}
	}
	note(n.letters...)
	for a, w := range n.image {
		note(a)
		note(w...)
	}
	if n.regular != nil {
		note(regex.Alphabet(s.b, n.regular)...)
	}
	if n.op == opLength && n.counted != "" {
		note(n.counted)
	}
	for _, sub := range n.subs {
		s.mentioned(sub, used)
	}
}
