package value

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Comparer compares an unfinished language with regular ones, by methods that look past its bounds.
type Comparer interface {
	// Avoids decides whether the language has no word of l. A counterexample is in both.
	Avoids(env *Env, l *Regular) Finding
	// Holds decides whether it has every word of l. A counterexample is in l only.
	Holds(env *Env, l *Regular) Finding
}

// comparerSearches is how many allowances for a search one inclusion may give to a [Comparer].
const comparerSearches = 40

// compareUnfinished asks an unfinished side about a bound of the other side.
func compareUnfinished(env *Env, inner, outer Side) (found Finding) {
	if !HasUnfinished([]Value{inner.Value, outer.Value}) {
		return found
	}
	env.Try(min(budget.Mul(comparerSearches, env.B.Limits().Search), env.B.Left()/2), func(env *Env) {
		outside := conjunction{{inner.Value, true}, {outer.Value, false}}
		found = outside.Avoids(env, allWords(AsWords(inner.Value, 0).Letters(env)))
	})
	return found
}

// A conjunction is the words that are in some languages, and not in others.
type conjunction []literal

type literal struct {
	language Value
	in       bool
}

func literals(languages []Value, in bool) conjunction {
	return seq.Map(languages, func(v Value) literal { return literal{v, in} })
}

// comparer returns what is known of the literal beyond its bounds, or nil.
func (t literal) comparer() Comparer {
	u := firstUnfinished(t.language)
	switch {
	case u == nil || u.Comparer == nil:
		return nil
	case t.in:
		return u.Comparer
	}
	return complement{u.Comparer}
}

// restrict takes from l the words that surely fail the literal.
func (t literal) restrict(env *Env, l *Regular) *Regular {
	if t.in {
		return &Regular{Expr: regex.Intersect(l.Expr, upperOrAll(env, AsWords(t.language, 0)).Expr)}
	}
	return &Regular{Expr: regex.Difference(l.Expr, lowerOrEmpty(env, AsWords(t.language, 0)).Expr)}
}

func (t literal) test(env *Env, w word.Word) verdict.Verdict {
	in := Test(env, t.language, Element{Word: w}).Verdict
	if t.in {
		return in
	}
	return in.Not()
}

// Avoids asks each literal about the words of l that the others may let through.
func (c conjunction) Avoids(env *Env, l *Regular) Finding {
	for i, t := range c {
		comparer := t.comparer()
		if comparer == nil {
			continue
		}
		others, left := slices.Delete(slices.Clone(c), i, i+1), l
		for _, other := range others {
			left = other.restrict(env, left)
		}
		found := comparer.Avoids(env, left)
		passes := func(other literal) bool { return other.test(env, found.Counterexample.Word) == verdict.True }
		if found.Verdict == verdict.True || found.Verdict == verdict.False && seq.All(others, passes) {
			return found
		}
	}
	return Finding{}
}

// Holds asks each literal about the whole of l.
func (c conjunction) Holds(env *Env, l *Regular) Finding {
	all := Finding{Verdict: verdict.True}
	for _, t := range c {
		switch found := t.holds(env, l); {
		case found.Verdict == verdict.False:
			return found
		case found.Verdict == verdict.True && all.Verdict == verdict.True:
			all = bothProofs(all, found)
		default:
			all = Finding{}
		}
	}
	return all
}

func (t literal) holds(env *Env, l *Regular) Finding {
	if comparer := t.comparer(); comparer != nil {
		return comparer.Holds(env, l)
	}
	w, found := automaton.Shortest(env.B, literal{t.language, !t.in}.restrict(env, l).Language())
	if found && t.test(env, w) != verdict.False {
		return Finding{}
	}
	return Refuted(Element{Word: w}, found)
}

// A complement is the words outside a language.
type complement struct{ of Comparer }

func (c complement) Avoids(env *Env, l *Regular) Finding { return c.of.Holds(env, l) }
func (c complement) Holds(env *Env, l *Regular) Finding  { return c.of.Avoids(env, l) }
