// Package hairpin handles linear languages: hairpin completions of regular languages, couple
// automata and linear grammars. It follows "Two-Sided Derivatives for Regular Expressions and for
// Hairpin Expressions" by Champarnaud, Dubernard, Jeanne and Mignot, whose numbering it cites.
//
// Membership in a hairpin expression takes one pass over the word, whatever k is. Membership in a
// couple automaton takes at most quadratic time and linear memory in the word. Emptiness,
// finiteness and inclusion in a regular language are decided on a couple automaton.
//
// A word is folded by reading it from both ends in turn. Hairpin expressions, regular languages, and
// automata and grammars whose ends keep pace fold to regular languages. So their comparisons, Boolean
// combinations and regularity are decided, at a cost that is exponential at worst. Inclusion between
// other linear languages is undecidable, so [Within] only looks for a proof.
package hairpin

import (
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Language is a linear language in any form. It is immutable and may be shared. The functions
// that combine languages build no automaton.
type Language interface{ linear() }

// A Side says which part of the word α β γ H(β) H(α) must be in the completed language.
type Side uint8

// The three hairpin operators.
const (
	Right Side = iota // α β γ H(β)
	Left              // β γ H(β) H(α)
	Stem              // all of it, and α is empty: the paper's H′
)

func (s Side) String() string { return [...]string{"HairpinRight", "HairpinLeft", "Stem"}[s] }

// A Completion holds the words α β γ H(β) H(α) with |β| = K whose Side is in Of. As in the paper,
// H reverses a word as it maps it. If a letter has several partners, H(α) is any of the images of α.
type Completion struct {
	Side    Side
	H       Map
	MapName string
	K       int
	Of      *regex.Expr
}

type regular struct{ *regex.Expr }

type union struct{ parts []Language }

type concat struct {
	before, after *regex.Expr
	middle        Language
}

// A filter keeps the words of a language that are in a regular one, or those that are not.
type filter struct {
	of     Language
	by     *regex.Expr
	inside bool
}

type reversal struct{ of Language }

func (*Couple) linear()       {}
func (*Grammar) linear()      {}
func (*Completion) linear()   {}
func (regular) linear()       {}
func (*union) linear()        {}
func (*concat) linear()       {}
func (*foldedFilter) linear() {}
func (*filter) linear()       {}
func (*reversal) linear()     {}

// Regular returns a regular language as a linear one.
func Regular(e *regex.Expr) Language { return regular{e} }

// Union returns the union of the parts.
func Union(parts ...Language) Language {
	switch len(parts) {
	case 0:
		return Regular(regex.Empty())
	case 1:
		return parts[0]
	}
	return &union{slices.Clone(parts)}
}

// Concat returns before·l·after. A nil expression stands for ε.
func Concat(before *regex.Expr, l Language, after *regex.Expr) Language {
	if before == nil {
		before = regex.Epsilon()
	}
	if after == nil {
		after = regex.Epsilon()
	}
	return &concat{before: before, middle: l, after: after}
}

// Intersect returns the words of l that are in r.
func Intersect(l Language, r *regex.Expr) Language { return &filter{l, r, true} }

// Difference returns the words of l that are not in r.
func Difference(l Language, r *regex.Expr) Language { return &filter{l, r, false} }

// Reverse returns the mirror images of the words of l. Couple automata and grammars keep their
// form, and so do hairpin expressions whose maps are symmetric.
func Reverse(b *budget.Budget, l Language) Language {
	switch l := l.(type) {
	case *Couple:
		return l.reverse(b)
	case *Grammar:
		return l.reverse(b)
	case *reversal:
		return l.of
	case regular:
		return Regular(regex.Reverse(b, l.Expr))
	case *Completion:
		if _, _, oneWay := l.H.OneWayPair(); !oneWay {
			opposite := [...]Side{Right: Left, Left: Right, Stem: Stem}[l.Side]
			return &Completion{opposite, l.H, l.MapName, l.K, regex.Reverse(b, l.Of)}
		}
	case *union:
		parts := summands(l)
		for i, part := range parts {
			b.Spend(stateCost)
			parts[i] = Reverse(b, part)
		}
		return Union(parts...)
	}
	return &reversal{l}
}

// reversalOf returns the reversal of l, or nil if l is nil.
func reversalOf(l Language) Language {
	if l == nil {
		return nil
	}
	return &reversal{l}
}

// summands returns the parts of nested unions, each once, so that sharing costs nothing.
func summands(l Language) []Language {
	var parts []Language
	seen := map[Language]bool{}
	for todo := []Language{l}; len(todo) > 0; {
		l := seq.Pop(&todo)
		if seen[l] {
			continue
		}
		seen[l] = true
		if u, ok := l.(*union); ok {
			for _, part := range slices.Backward(u.parts) {
				todo = append(todo, part)
			}
		} else {
			parts = append(parts, l)
		}
	}
	return parts
}

// Letters returns an alphabet that holds every word of l. Some of its letters may be in no word.
func Letters(b *budget.Budget, l Language) word.Alphabet {
	letters, seen := map[word.Letter]bool{}, map[Language]bool{}
	add := func(w ...word.Letter) {
		b.Spend(3 * len(w))
		for _, a := range w {
			letters[a] = true
		}
	}
	for todo := []Language{l}; len(todo) > 0; {
		l := seq.Pop(&todo)
		if seen[l] {
			continue
		}
		seen[l] = true
		switch l := l.(type) {
		case *Couple:
			for _, t := range l.Transitions {
				add(t.Left, t.Right)
			}
		case *Grammar:
			for _, rule := range l.Rules {
				add(rule.Left...)
				add(rule.Right...)
			}
		case *Completion:
			add(l.letters(b)...)
		case regular:
			add(regex.Alphabet(b, l.Expr)...)
		case *union:
			todo = append(todo, l.parts...)
		case *concat:
			todo = append(todo, Regular(l.before), l.middle, Regular(l.after))
		case *filter:
			todo = append(todo, l.of)
		case *foldedFilter:
			todo = append(todo, l.of)
		case *reversal:
			todo = append(todo, l.of)
		}
	}
	delete(letters, "")
	return slices.Sorted(maps.Keys(letters))
}

// letters returns the letters of Of, and those that completing it can add.
func (c *Completion) letters(b *budget.Budget) []word.Letter {
	own := regex.Alphabet(b, c.Of)
	letters := slices.Clone(own)
	for x, partners := range c.H {
		b.Spend(3 * len(partners))
		if c.Side == Right && own.Has(x) {
			letters = append(letters, partners...)
		} else if c.Side == Left && slices.ContainsFunc(partners, own.Has) {
			letters = append(letters, x)
		}
	}
	return letters
}
