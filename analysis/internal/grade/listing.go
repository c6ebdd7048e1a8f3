package grade

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A listComparison merges the elements of two languages, smallest first. It is filled in place, so that it
// says how far it came when a limit stops it.
type listComparison struct {
	found   value.Finding
	checked int            // the size up to which the lists have been compared
	open    *value.Element // the first one whose membership is undecided
}

// run compares the elements of at most the given size.
func (c *listComparison) run(env *value.Env, answer, reference value.Language, most int) {
	languages := [2]value.Language{answer, reference}
	var lists [2]list
	for i, l := range languages {
		next, stop := iter.Pull2(elements(env, l, most))
		defer stop()
		lists[i].next = next
		lists[i].advance()
	}
	for lists[0].more || lists[1].more {
		env.B.Spend(40)
		c.checked = min(lists[0].size(), lists[1].size()) - 1
		// The list that is behind has an element that the other has passed over.
		order := lists[0].compare(&lists[1])
		behind := 0
		if order > 0 {
			behind = 1
		}
		e, verdicts := lists[behind].head, [2]verdict.Verdict{verdict.False, verdict.False}
		env.B.Spend(4 * e.Size())
		for i := range lists {
			if order == 0 || i == behind {
				verdicts[i] = lists[i].verdict
			}
		}
		if e.Tree != nil && order != 0 {
			// Trees of one size come in no fixed order, so the other list may still have this one.
			verdicts[1-behind] = value.Test(env, languages[1-behind], e).Verdict
		}
		if slices.Contains(verdicts[:], verdict.Undecided) {
			c.open = cmp.Or(c.open, &value.Element{Word: slices.Clone(e.Word), Tree: e.Tree})
		} else if verdicts[0] != verdicts[1] {
			c.found = difference(e, verdicts[1] == verdict.True)
			return
		}
		for i := range lists {
			if order == 0 || i == behind {
				lists[i].advance()
			}
		}
	}
	if c.open == nil {
		c.found.Verdict = verdict.True
	}
}

// A list is the elements of a language that are still to come.
type list struct {
	next    func() (value.Element, verdict.Verdict, bool)
	head    value.Element
	verdict verdict.Verdict
	more    bool
}

func (l *list) advance() { l.head, l.verdict, l.more = l.next() }

func (l *list) size() int {
	if !l.more {
		return math.MaxInt
	}
	return l.head.Size()
}

// compare orders the heads of two lists by size, and then words by their letters. It never takes trees for equal.
func (l *list) compare(m *list) int {
	if bySize := cmp.Compare(l.size(), m.size()); bySize != 0 {
		return bySize
	}
	if l.head.Tree != nil {
		return -1
	}
	return slices.Compare(l.head.Word, m.head.Word)
}

// elements yields those of at most some size that are not known to be outside a language, with their verdicts.
// Words come in shortlex order.
func elements(env *value.Env, l value.Language, most int) iter.Seq2[value.Element, verdict.Verdict] {
	return func(yield func(value.Element, verdict.Verdict) bool) {
		if trees, ok := l.(value.TreeLanguage); ok {
			for t := range trees.Trees(env) {
				if t.Size() > most || !yield(value.Element{Tree: t}, verdict.True) {
					return
				}
			}
			return
		}
		for w, v := range wordsOrCandidates(env, value.AsWords(l, 0), most) {
			if len(w) > most {
				return
			}
			if v != verdict.False && !yield(value.Element{Word: w}, v) {
				return
			}
		}
	}
}

// wordsOrCandidates is [value.WordLanguage.Words], but it yields the rejected candidates too. Otherwise a
// language with no further word would never be seen to pass a length.
func wordsOrCandidates(env *value.Env, l value.WordLanguage, most int) iter.Seq2[word.Word, verdict.Verdict] {
	if regular, ok := value.IsRegular(l); ok {
		return shortWords(env, regular, most)
	}
	if words, exact := l.Words(env); exact {
		return words
	}
	upper := cmp.Or(l.Upper(env), &value.Regular{Expr: regex.Star(regex.ClassOf(value.LetterSet(env, l)))})
	candidates, test := shortWords(env, upper, most), l.Tester(env, 0)
	return func(yield func(word.Word, verdict.Verdict) bool) {
		for w := range candidates {
			env.B.Spend(20)
			if !yield(w, test(w).Verdict) {
				return
			}
		}
	}
}

// shortWords yields the words of a regular language, at least up to some length. Listing explores the whole
// automaton, which may be huge, so the language is cut first unless the length is huge itself.
func shortWords(env *value.Env, l *value.Regular, most int) iter.Seq2[word.Word, verdict.Verdict] {
	const longestCut = 100
	if most <= longestCut {
		l = &value.Regular{Expr: regex.Intersect(l.Expr, regex.Repeat(regex.ClassOf(value.LetterSet(env, l)), 0, most))}
	}
	words, _ := l.Words(env)
	return words
}
