package value

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/twoway"
)

// Explain writes the steps that lead from a value to its automaton, or what else there is to say.
func Explain(env *Env, out *markdown.Builder, v Value) {
	b, n := env.B, env.Notation
	switch v := v.(type) {
	case *Regular:
		switch {
		case v.TwoWay != nil:
			twoway.ExplainOneWay(b, out, n, v.TwoWay)
		case v.Expr.Plain():
			regex.ExplainPosition(b, out, n, v.Expr)
		default:
			out.Heading("The automaton")
			automaton.ExplainTable(out, n, v.Automaton(b))
		}
	case *Linear:
		explainLinear(env, out, v.Language)
	case *Constrained:
		out.Text("%s", markdown.Prose(markdown.Escape(constrained.Decidability(b, v.Expr))))
		constrained.ExplainMatch(b, out, n, v.Usable(0), nil)
	case *Trees:
		if v.Expr.Plain() {
			tree.ExplainPosition(b, out, v.Expr)
		} else {
			tree.ExplainRules(b, out, v.Compiled(b))
		}
	case *System:
		rewriting.ExplainClasses(b, out, n, v.System)
		rewriting.ExplainConfluence(b, out, n, v.System)
	}
}

func explainLinear(env *Env, out *markdown.Builder, l hairpin.Language) {
	g, isGrammar := l.(*hairpin.Grammar)
	switch {
	case isGrammar:
		hairpin.ExplainCouple(env.B, out, env.Notation, g)
	case hairpin.HasTwoSided(l):
		hairpin.ExplainTwoSided(env.B, out, env.Notation, l)
	case hairpin.HasEffective(l):
		hairpin.ExplainEffective(env.B, out, env.Notation, l)
	default:
		hairpin.ExplainGrammar(env.B, out, env.Notation, hairpin.Automaton(env.B, l))
	}
}

// ExplainContains writes the steps of a membership test.
func ExplainContains(env *Env, out *markdown.Builder, element, language Value) {
	b, n := env.B, env.Notation
	if l, ok := language.(*Trees); ok {
		a := l.readable(env)
		tree.ExplainRules(b, out, a)
		tree.ExplainRun(b, out, a, AsTree(env, element, 0))
		return
	}
	w := AsWord(env, element, 0)
	switch l := lower(language).(type) {
	case *Linear:
		hairpin.ExplainMatch(b, out, n, l.Language, w)
	case *Constrained:
		constrained.ExplainMatch(b, out, n, l.Usable(1), w)
	case *Regular:
		if l.TwoWay != nil {
			twoway.ExplainRun(b, out, n, l.TwoWay, w)
		} else if l.Descent != nil {
			rewriting.ExplainSaturation(b, out, n, l.Descent)
			rewriting.ExplainDescent(b, out, n, l.Descent.Member(b, w))
		} else if a := l.readable(env); a.NFA != nil && language == l {
			if a.title != "" {
				out.Text("The word is run through %s.", markdown.Prose(a.title))
			}
			automaton.ExplainTable(out, n, a.NFA)
			automaton.ExplainRun(b, out, n, a.NFA, w)
		}
	}
}
