package value

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/problem"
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

// IsContextFree reports whether a value is context-free by construction, without being regular by construction.
func IsContextFree(v Value) bool {
	l, ok := v.(ContextFree)
	return ok && l.IsContextFree()
}

// RulesOf returns a grammar for a language that is context-free or regular by construction, or nil.
func RulesOf(env *Env, v Value) *contextfree.Grammar {
	type key struct{ of Value }
	return Memo(env, key{v}, func() *contextfree.Grammar {
		if IsContextFree(v) {
			return v.(ContextFree).Rules(env)
		}
		if l, ok := IsRegular(v); ok {
			return contextfree.OfNFA(env.B, automaton.Explore(env.B, smallMachine(env, l)))
		}
		return nil
	})
}

// AsRules returns a grammar for an operand that must be shown to be context-free.
func AsRules(env *Env, v Value, operand int) *contextfree.Grammar {
	g := RulesOf(env, v)
	if g == nil {
		g = RulesOf(env, simplest(env, v))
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
func (c *Combination) Rules(env *Env) *contextfree.Grammar {
	rules := func(v Value) *contextfree.Grammar { return RulesOf(env, v) }
	switch c.Operator {
	case OpUnion:
		return contextfree.Union(env.B, seq.Map(c.Operands, rules)...)
	case OpConcat:
		return contextfree.Concat(env.B, seq.Map(c.Operands, rules)...)
	case OpIterate:
		return contextfree.Repeat(env.B, rules(c.Operands[0]), c.Iteration.Least, c.Iteration.Most)
	case OpDifference:
		return RulesOutside(env, rules(c.Operands[0]), AsRegular(env, Union(env, c.Operands[1:]), 1))
	}
	at := slices.IndexFunc(c.Operands, notRegular)
	others := AsRegular(env, Intersect(env, slices.Concat(c.Operands[:at], c.Operands[at+1:])), 1)
	return contextfree.Intersect(env.B, rules(c.Operands[at]), smallMachine(env, others))
}

// asGrammar returns a context-free combination as a grammar. It returns nil for any other, and for one whose
// grammar is too large: its operands can still answer much.
func (c *Combination) asGrammar(env *Env) WordLanguage {
	if !c.contextFree {
		return nil
	}
	type key struct{ of *Combination }
	return Memo(env, key{c}, func() (l WordLanguage) {
		env.Try(env.B.Left()/4, func(env *Env) { l = env.OfRules(contextfree.Compact(env.B, RulesOf(env, c))) })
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
