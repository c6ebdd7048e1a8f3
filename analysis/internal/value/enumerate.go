package value

import (
	"iter"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// candidates yields, in shortlex order, every word that is not known to be outside the language,
// with its verdict.
func candidates(env *Env, v Value) iter.Seq2[word.Word, verdict.Verdict] {
	var words iter.Seq[word.Word]
	test := func(word.Word) verdict.Verdict { return verdict.True }
	switch l := v.(type) {
	case *Constrained:
		return constrained.Words(env.B, l.Usable(0))
	case *Linear:
		words = hairpin.Words(env.B, l.Language)
	case *Unfinished:
		tester := l.tester(env)
		words, test = automaton.Words(env.B, l.Upper.Language()), func(w word.Word) verdict.Verdict { return tester(w).Verdict }
	default:
		familyOf(v, 0)
		words = automaton.Words(env.B, AsRegular(v, 0).Language())
	}
	return func(yield func(word.Word, verdict.Verdict) bool) {
		for w := range words {
			if found := test(w); found != verdict.False && !yield(w, found) {
				return
			}
		}
	}
}

// firstWords adds the first n words of a language to a list. It returns the word whose membership
// is undecided, if one stops it.
func firstWords(env *Env, v Value, n int, list *[]word.Word) (open word.Word, stopped bool) {
	if n == 0 {
		return nil, false
	}
	letters := 0
	for w, member := range candidates(env, v) {
		if member == verdict.Undecided {
			return w, true
		}
		letters += len(w) + 1
		env.B.CheckSize(letters)
		env.B.Spend(4*len(w) + 40)
		if *list = append(*list, w); len(*list) == n {
			break
		}
	}
	return nil, false
}

func firstTrees(env *Env, l *Trees, n int, list *[]*tree.Tree) {
	if n == 0 {
		return
	}
	for t := range tree.Trees(env.B, l.Compiled(env.B)) {
		env.B.CheckSize(t.Size())
		env.B.Spend(20 * t.Size())
		if *list = append(*list, t); len(*list) == n {
			break
		}
	}
}

// Words returns the first n words or trees of a language, as a finite language.
func Words(env *Env, v Value, n int) Value {
	var words []word.Word
	switch l := v.(type) {
	case *Trees:
		var trees []*tree.Tree
		firstTrees(env, l, n, &trees)
		return listOfTrees(trees)
	case *Constrained, *Unfinished:
		// Trying candidates need not end, even if the language is finite.
		var open word.Word
		var stopped bool
		const patience = 10 // times the usual search, since the words were asked for
		if env.Try(patience*env.B.Limits().Search, func(env *Env) { open, stopped = firstWords(env, v, n, &words) }) != nil {
			problem.Raise(problem.Undecided, problem.Whole, "the search ended after finding %s, and there may be more; --max-search lets it go further", markdown.Count(len(words), "word"))
		}
		if stopped {
			problem.Raise(problem.Undecided, problem.Whole, "whether `%s` comes next, after %s, is open\n%s",
				env.Notation.Brief(open), markdown.Count(len(words), "word"), NewTester(env, v, 0)(open).Reason(env))
		}
	default:
		firstWords(env, v, n, &words)
	}
	terms := make([]*regex.Expr, len(words))
	for i, w := range words {
		terms[i] = regex.Word(w)
	}
	return &Regular{Expr: regex.Union(terms...)}
}

// Sample spells the first few words or trees that a search finds. Whole says that there are no others.
func Sample(env *Env, v Value, n int) (elements []string, whole bool) {
	if l, ok := v.(*Trees); ok {
		var trees []*tree.Tree
		whole = env.Search(func(env *Env) { firstTrees(env, l, n+1, &trees) })
		for _, t := range trees {
			elements = append(elements, t.Brief())
		}
	} else {
		var words []word.Word
		stopped := false
		whole = env.Search(func(env *Env) { _, stopped = firstWords(env, v, n+1, &words) }) && !stopped
		for _, w := range words {
			elements = append(elements, env.Notation.Brief(w))
		}
	}
	return elements[:min(n, len(elements))], whole && len(elements) <= n
}

// Finite decides whether a language has finitely many words or trees.
func Finite(env *Env, v Value) *Truth {
	finite := Because(verdict.True, "no useful state of its automaton lies on a cycle that reads anything")
	switch l := v.(type) {
	case *Trees:
		if tree.Finite(env.B, l.Compiled(env.B)) {
			return finite
		}
		return Because(verdict.False, "a useful state of its automaton lies on a cycle, so its trees can be pumped")
	case *Linear:
		if _, pump := hairpin.Finite(env.B, l.Language); pump != nil {
			return Described(verdict.False, pump)
		}
		return finite
	case *Constrained:
		l.Usable(0)
		return finiteBetween(env, v, "its shape has infinitely many words, and whether infinitely many of them belong to it is undecidable in general")
	case *Unfinished:
		return finiteBetween(env, v, l.Why)
	}
	familyOf(v, 0)
	if pump, infinite := automaton.Infinite(env.B, AsRegular(v, 0).Language()); infinite {
		return Described(verdict.False, pump)
	}
	return finite
}

func finiteBetween(env *Env, v Value, open string) *Truth {
	if Finite(env, regularAbove(env, v)).Verdict == verdict.True {
		return Because(verdict.True, "it lies within a finite regular language")
	}
	if below, ok := lower(v).(*Regular); ok {
		if t := Finite(env, below); t.Verdict == verdict.False {
			return t
		}
	}
	if IsEmpty(env, v) {
		return Because(verdict.True, "it has no word")
	}
	most := 0
	if env.Search(func(env *Env) {
		for range candidates(env, v) {
			env.B.Spend(20)
			most++
		}
	}) {
		return Because(verdict.True, "its constraints leave at most %s", markdown.Count(most, "word"))
	}
	return Undecided(open)
}

// IsEmpty reports whether a language is proved to have no word or tree.
func IsEmpty(env *Env, v Value) bool {
	some := true
	switch l := upper(v).(type) {
	case *Regular:
		_, some = automaton.Shortest(env.B, l.Language())
	case *Linear:
		_, some = hairpin.Shortest(env.B, l.Language)
	case *Constrained:
		empty, _ := constrained.Empty(env.B, l.Expr)
		some = empty != verdict.True
	case *Trees:
		_, some = tree.Smallest(env.B, l.Compiled(env.B))
	}
	return !some
}
