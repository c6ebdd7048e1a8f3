package value

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A ContextFree language may be able to give a context-free grammar for its words.
type ContextFree interface {
	WordLanguage
	// IsContextFree reports whether it can. It computes nothing.
	IsContextFree() bool
	// Rules returns the grammar, and is called only if there is one.
	Rules(env *Env) *contextfree.Grammar
}

// A MaybeContextFree language has a method that may find a grammar for it.
type MaybeContextFree interface {
	// FindRules returns nil if it finds none.
	FindRules(env *Env) *contextfree.Grammar
}

// A Complementable language may have a context-free complement.
type Complementable interface {
	// ComplementRules returns a grammar for the other words over an alphabet, or nil.
	ComplementRules(env *Env, letters word.Alphabet) *contextfree.Grammar
}

// A Counting language may be the words of some regular languages whose numbers of letters meet a condition.
type Counting interface {
	// Counts returns the words that meet the condition, or nil, and those regular languages.
	Counts(env *Env) (bounded.Language, []*regex.Expr)
}

// IsContextFree reports whether a value is context-free by construction, without being regular by construction.
func IsContextFree(v Value) bool {
	l, ok := v.(ContextFree)
	return ok && l.IsContextFree()
}

// RulesOf returns a grammar for a language that is context-free or regular by construction, or whose kind
// finds one. Otherwise it returns nil.
func RulesOf(env *Env, v Value) *contextfree.Grammar {
	type key struct{ of Value }
	return Memo(env, key{v}, func() *contextfree.Grammar {
		if IsContextFree(v) {
			return v.(ContextFree).Rules(env)
		}
		if l, ok := IsRegular(v); ok {
			return contextfree.OfNFA(env.B, automaton.Explore(env.B, smallMachine(env, l)))
		}
		if l, ok := v.(MaybeContextFree); ok {
			return l.FindRules(env)
		}
		return nil
	})
}

// MayHaveRules reports whether a value is context-free by construction, or of a kind that may find a grammar.
func MayHaveRules(v Value) bool {
	_, finds := v.(MaybeContextFree)
	return finds || IsContextFree(v)
}

// NeedsRules reports whether a language has a grammar and is not shown to be regular, so that an operation on
// it must work on the grammar.
func NeedsRules(env *Env, v Value) bool {
	return MayHaveRules(v) && RegularWithin(env, v, env.B.Left()) == nil &&
		(IsContextFree(v) || RulesOf(env, v) != nil)
}

// AsRules returns a grammar for an operand that must be shown to be context-free.
func AsRules(env *Env, v Value, operand int) *contextfree.Grammar {
	g := RulesOf(env, v)
	if g == nil {
		g = RulesOf(env, simplest(env, v))
	}
	_, searched := v.(MaybeContextFree)
	if g == nil && searched {
		problem.Raise(problem.KindMismatch, operand,
			"a context-free language is expected here; no grammar was found for this one")
	}
	if g == nil {
		Mismatch(v, operand, "a context-free language")
	}
	return g
}

// smallMachine returns the minimal automaton if that is quick to find. Products with it are the smallest,
// and add no ambiguity.
func smallMachine(env *Env, l *Regular) automaton.Language {
	small := l.Language()
	env.Try(min(env.B.Limits().Search/10, env.B.Left()/4), func(env *Env) {
		const fewStates = 64
		if minimal := automaton.Minimal(env.B, small); minimal.States() <= max(fewStates, 2*l.Expr.Size()) {
			small = minimal
		}
	})
	return small
}

// RulesOutside returns a grammar for the words of g that are not in a regular language.
func RulesOutside(env *Env, g *contextfree.Grammar, l *Regular) *contextfree.Grammar {
	return contextfree.Subtract(env.B, g, smallMachine(env, l))
}

func notRegular(v Value) bool {
	_, regular := IsRegular(v)
	return !regular
}

// keepsContextFree reports whether an operator on some operands is context-free by the closure properties.
func keepsContextFree(op Operator, operands []Value) bool {
	others := slices.DeleteFunc(slices.Clone(operands), func(v Value) bool { return !notRegular(v) })
	switch op {
	case OpIntersect:
		return len(others) == 1 && IsContextFree(others[0])
	case OpDifference:
		return len(others) == 1 && IsContextFree(operands[0])
	}
	return len(others) > 0 && seq.All(others, IsContextFree)
}

// IsContextFree implements [ContextFree].
func (c *Combination) IsContextFree() bool { return c.contextFree }

// Rules implements [ContextFree].
func (c *Combination) Rules(env *Env) *contextfree.Grammar { return c.FindRules(env) }

// FindRules implements [MaybeContextFree].
func (c *Combination) FindRules(env *Env) *contextfree.Grammar {
	if c.Operator == OpIntersect || c.Operator == OpDifference {
		return c.productRules(env)
	}
	operands := seq.Map(c.Operands, func(v Value) *contextfree.Grammar { return RulesOf(env, v) })
	switch {
	case slices.Contains(operands, nil):
		return nil
	case c.Operator == OpUnion:
		return contextfree.Union(env.B, operands...)
	case c.Operator == OpConcat:
		return contextfree.Concat(env.B, operands...)
	}
	return contextfree.Repeat(env.B, operands[0], c.Iteration.Least, c.Iteration.Most)
}

// productRules finds a grammar for an intersection or a difference in which all operands but one are regular.
func (c *Combination) productRules(env *Env) *contextfree.Grammar {
	at := slices.IndexFunc(c.Operands, notRegular)
	if at < 0 || slices.ContainsFunc(c.Operands[at+1:], notRegular) {
		return nil
	}
	others := slices.Concat(c.Operands[:at], c.Operands[at+1:])
	if c.Operator == OpDifference && at > 0 {
		return RegularWithout(env, AsRegular(env, Difference(env, others), 0), c.Operands[at])
	}
	g := RulesOf(env, c.Operands[at])
	switch {
	case g == nil:
		return nil
	case c.Operator == OpDifference:
		return RulesOutside(env, g, AsRegular(env, Union(env, others), 1))
	}
	return contextfree.Intersect(env.B, g, smallMachine(env, AsRegular(env, Intersect(env, others), 1)))
}

// RegularWithout returns a grammar for the words of a regular language that are not in a [Complementable] one, or nil.
func RegularWithout(env *Env, l *Regular, v Value) *contextfree.Grammar {
	taken, ok := v.(Complementable)
	if !ok {
		return nil
	}
	complement := taken.ComplementRules(env, l.Letters(env))
	if complement == nil {
		return nil
	}
	return contextfree.Intersect(env.B, complement, smallMachine(env, l))
}

// asGrammar returns a combination as a grammar. It returns nil if none is found, or if it is too large: the
// operands can still answer much.
func (c *Combination) asGrammar(env *Env) WordLanguage {
	type key struct{ of *Combination }
	return Memo(env, key{c}, func() (l WordLanguage) {
		steps := env.B.Left() / 4
		if !c.contextFree {
			steps = min(steps, env.B.Limits().Search)
		}
		env.Try(steps, func(env *Env) {
			if g := RulesOf(env, c); g != nil {
				l = env.OfRules(contextfree.Compact(env.B, g))
			}
		})
		return l
	})
}

// narrowedToRegular replaces a context-free operand of an intersection by its words in the regular operands, if
// those are shown to be regular, as they are in a finite one. One context-free operand is left for a grammar.
func narrowedToRegular(env *Env, operands []Value) []Value {
	regular := slices.DeleteFunc(slices.Clone(operands), notRegular)
	others := slices.DeleteFunc(slices.Clone(operands), func(v Value) bool { return !notRegular(v) })
	for i := 0; i < len(others) && len(others) > 1 && len(regular) > 0; i++ {
		if !IsContextFree(others[i]) {
			continue
		}
		part := Combine(env, OpIntersect, append(slices.Clip(regular), others[i]))
		if l := RegularWithin(env, part, fewSearches(env)); l != nil {
			return narrowedToRegular(env, slices.Replace(others, i, i+1, Value(l)))
		}
	}
	return operands
}

// contextFreeImage applies the map to a context-free language.
func (h *Map) contextFreeImage(env *Env, v Value) Value {
	g := contextfree.Trim(env.B, RulesOf(env, v))
	h.Cover(env, allWords(g.Letters(env.B)), 1)
	return env.OfRules(contextfree.Substitute(env.B, g, func(a word.Letter) *contextfree.Grammar {
		return RulesOf(env, &Regular{Expr: h.Images[a]})
	}))
}

// WriteGrammar returns a grammar in a format of package exchange that holds grammars.
func WriteGrammar(env *Env, g Grammar, format string) string {
	text, err := exchange.WriteGrammar(env.B, RulesOf(env, g), format)
	if err != nil {
		problem.Raise(problem.KindMismatch, problem.Whole, "%v", err)
	}
	return text
}

// GrammarView returns the view of the parse trees of a grammar.
func GrammarView(l ContextFree) View {
	return ParseTreeView(func(env *Env, w word.Word) *ParseTree {
		g := RulesOf(env, l).Readable(env.B, env.Notation)
		d, outcome := contextfree.NewParser(env.B, g).Parse(w)
		if !outcome.Accepted {
			return nil
		}
		nodes := g.Tree(env.B, d)
		trees := make([]ParseTree, len(nodes))
		for i, node := range nodes {
			trees[i].Letter = node.Letter
			if !node.IsLetter() {
				trees[i].Symbol = g.Names[node.Nonterminal]
			}
			if i > 0 {
				trees[node.Parent].Children = append(trees[node.Parent].Children, &trees[i])
			}
		}
		return &trees[0]
	})
}
