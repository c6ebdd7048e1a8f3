package value

import (
	"iter"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Members gives each word the verdict true, for [WordLanguage.Words].
func Members(words iter.Seq[word.Word]) iter.Seq2[word.Word, verdict.Verdict] {
	return func(yield func(word.Word, verdict.Verdict) bool) {
		for w := range words {
			if !yield(w, verdict.True) {
				return
			}
		}
	}
}

// Tested yields the candidates that a tester does not reject, for [WordLanguage.Words].
func Tested(candidates iter.Seq[word.Word], test Tester) iter.Seq2[word.Word, verdict.Verdict] {
	return func(yield func(word.Word, verdict.Verdict) bool) {
		for w := range candidates {
			if found := test(w).Verdict; found != verdict.False && !yield(w, found) {
				return
			}
		}
	}
}

// A listing is the first words of a language. It is filled in place, so that what was found is
// still there when a limit stops the search.
type listing struct {
	words   []word.Word
	blocked bool      // a word whose membership is undecided comes next
	blocker word.Word // that word
}

func (list *listing) fill(env *Env, l WordLanguage, n int) {
	if n == 0 {
		return
	}
	letters := 0
	words, _ := l.Words(env)
	for w, member := range words {
		if member == verdict.Undecided {
			list.blocked, list.blocker = true, w
			return
		}
		letters += len(w) + 1
		env.B.CheckSize(letters)
		env.B.Spend(4*len(w) + 40)
		list.words = append(list.words, w)
		if len(list.words) == n {
			return
		}
	}
}

// starved reports whether the word that blocks the list was undecided only because the search had few steps left.
func (list *listing) starved(env *Env, l WordLanguage) bool {
	return list.blocked && l.Tester(env, 0)(list.blocker).Verdict != verdict.Undecided
}

func firstTrees(env *Env, l TreeLanguage, n int, list *[]*tree.Tree) {
	if n == 0 {
		return
	}
	for t := range l.Trees(env) {
		env.B.CheckSize(t.Size())
		env.B.Spend(20 * t.Size())
		*list = append(*list, t)
		if len(*list) == n {
			return
		}
	}
}

// Words returns the first n words or trees of a language, as a finite language.
func Words(env *Env, v Value, n int) Value {
	if l, ok := v.(TreeLanguage); ok {
		var trees []*tree.Tree
		firstTrees(env, l, n, &trees)
		return l.List(trees)
	}
	return listWords(env, AsWords(v, 0), n)
}

// requestedSearches is how many times the usual search a list of words gets, since it was asked for.
const requestedSearches = 10

func listWords(env *Env, l WordLanguage, n int) *Regular {
	var list listing
	fill := func(env *Env) { list.fill(env, l, n) }
	if _, exact := l.Words(env); exact {
		fill(env)
	} else if env.Try(requestedSearches*env.B.Limits().Search, fill) != nil || list.starved(env, l) {
		// Trying candidates need not end, even if the language is finite.
		problem.Raise(problem.Undecided, problem.Whole,
			"the search ended after finding %s, and there may be more; %s lets it go further",
			markdown.Count(len(list.words), "word"), env.LimitName(budget.Search))
	}
	if list.blocked {
		problem.Raise(problem.Undecided, problem.Whole, "whether `%s` comes next, after %s, is open\n%s",
			env.Notation.Brief(list.blocker), markdown.Count(len(list.words), "word"),
			l.Tester(env, 0)(list.blocker).Reason(env))
	}
	return &Regular{Expr: regex.Union(seq.Map(list.words, regex.Word)...)}
}

// Sample spells the first few words or trees that a search finds. Whole says that there are no others.
func Sample(env *Env, v Value, n int) (elements []string, whole bool) {
	if l, ok := v.(TreeLanguage); ok {
		var trees []*tree.Tree
		whole = env.Search(func(env *Env) { firstTrees(env, l, n+1, &trees) })
		elements = seq.Map(trees, (*tree.Tree).Brief)
	} else {
		var list listing
		whole = env.Search(func(env *Env) { list.fill(env, AsWords(v, 0), n+1) }) && !list.blocked
		elements = seq.Map(list.words, env.Notation.Brief)
	}
	return elements[:min(n, len(elements))], whole && len(elements) <= n
}

// FiniteByBounds decides finiteness as far as a language's bounds and a search do. If they do not,
// the verdict is undecided for the given reason.
func FiniteByBounds(env *Env, l WordLanguage, whyOpen string) *Truth {
	if upper := l.Upper(env); upper != nil && upper.Finite(env).Verdict == verdict.True {
		return Because(verdict.True, "it lies within a finite regular language")
	}
	if lower := l.Lower(env); lower != nil {
		if t := lower.Finite(env); t.Verdict == verdict.False {
			return t
		}
	}
	if t := finiteByExponents(env, l); t != nil {
		return t
	}
	if l.Empty(env) {
		return Because(verdict.True, "it has no word")
	}
	candidates := 0
	finished := env.Search(func(env *Env) {
		words, _ := l.Words(env)
		for range words {
			env.B.Spend(20)
			candidates++
		}
	})
	if finished {
		return Because(verdict.True, "its constraints leave at most %s", markdown.Count(candidates, "word"))
	}
	if t := infiniteBySlices(env, l); t != nil {
		return t
	}
	return Undecided(whyOpen)
}
