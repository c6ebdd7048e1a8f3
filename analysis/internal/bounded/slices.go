package bounded

import (
	"cmp"
	"iter"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/word"
)

// SampleWords is how many words of a language, and of its cover, are made into slices.
const SampleWords = 100

// SearchFamily looks for a fooling family of any language, in slices through its first words.
func SearchFamily(b *budget.Budget, l Language, first []word.Word) (family fooling.Family, found bool) {
	for p := range likelySlices(b, l, first) {
		b.Search(func(b *budget.Budget) { family, found = Family(b, l, p) })
		if found {
			break
		}
	}
	return family, found
}

// SearchInfinite looks for infinitely many words of any language, in slices through its first words.
func SearchInfinite(b *budget.Budget, l Language, first []word.Word) (powers []fooling.Power, found bool) {
	for p := range likelySlices(b, l, first) {
		b.Search(func(b *budget.Budget) { powers, _ = Infinite(b, l, []Pattern{p}) })
		if powers != nil {
			break
		}
	}
	return powers, powers != nil
}

// likelySlices yields patterns such as u v* w x* y. As in the pumping lemma, they come from starring
// factors of words: the given ones, and the first of the language's cover.
func likelySlices(b *budget.Budget, l Language, first []word.Word) iter.Seq[Pattern] {
	cover := l.Cover(b)
	var others []word.Word
	b.Search(func(b *budget.Budget) {
		for w := range automaton.Words(b, cover) {
			others = append(others, w)
			if len(others) == SampleWords {
				return
			}
		}
	})
	return func(yield func(Pattern) bool) {
		inCover, seen := automaton.NewMatcher(b, cover), map[string]bool{}
		for w := range alternate(first, others) {
			for _, p := range slicesThrough(b, w, inCover) {
				if !seen[p.key()] && !yield(p) {
					return
				}
				seen[p.key()] = true
			}
		}
	}
}

func alternate(xs, ys []word.Word) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		for i := range max(len(xs), len(ys)) {
			if i < len(xs) && !yield(xs[i]) || i < len(ys) && !yield(ys[i]) {
				return
			}
		}
	}
}

// slicesThrough returns patterns that have w, smallest first.
func slicesThrough(b *budget.Budget, w word.Word, inCover *automaton.Matcher) (list []Pattern) {
	const longestLoop, mostStars, longestWord = 3, 5, 64
	add := func(p Pattern) {
		b.Spend(100 + 20*p.size())
		p = p.normalized()
		if 2 <= p.Stars() && p.Stars() <= mostStars {
			list = append(list, p)
		}
	}
	// Star every letter, or every occurrence of one. That catches aⁿbⁿcⁿ, whose slices with two stars are finite.
	for _, only := range append(word.NewAlphabet(w...), "") {
		var p Pattern
		for i, a := range w {
			p = append(p, Factor{w[i : i+1], only == "" || a == only})
		}
		add(p)
	}
	var loops [][2]int
	for i := 0; i < len(w) && len(w) <= longestWord; i++ {
		for end := i + 1; end <= min(i+longestLoop, len(w)); end++ {
			if mayPump(w, i, end, inCover) {
				loops = append(loops, [2]int{i, end})
			}
		}
	}
	for _, v := range loops {
		for _, x := range loops {
			if v[1] <= x[0] {
				add(slices.Concat(fixed(w[:v[0]]), starred(w[v[0]:v[1]]), fixed(w[v[1]:x[0]]),
					starred(w[x[0]:x[1]]), fixed(w[x[1]:])))
			}
		}
	}
	slices.SortStableFunc(list, func(p, q Pattern) int {
		return cmp.Or(cmp.Compare(p.size(), q.size()), cmp.Compare(p.Stars(), q.Stars()))
	})
	return list
}

// mayPump reports whether it is worth starring w[i:end]. A long word has so many factors that only
// those are tried which the cover allows to repeat a few times.
func mayPump(w word.Word, i, end int, inCover *automaton.Matcher) bool {
	const shortWord, mostRounds = 5, 6
	if len(w) <= shortWord {
		return true
	}
	for rounds := 1; rounds <= mostRounds; rounds++ {
		if inCover.Accepts(slices.Concat(w[:end], slices.Repeat(w[i:end], rounds), w[end:])) {
			return true
		}
	}
	return false
}
