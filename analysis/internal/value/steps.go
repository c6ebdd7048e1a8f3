package value

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// OperatorSteps writes the steps of an operator that gave a result, and reports whether it has any.
type OperatorSteps func(env *Env, out *markdown.Builder, operands []Side, result Value) bool

// Operand returns the language as worked steps take it.
func (l *Regular) Operand(name string) automaton.Operand {
	const longestName = 60
	o := automaton.Operand{Name: markdown.Cut(name, longestName), Language: l.Language()}
	if !l.Computed {
		o.Written = l.NFA
	}
	return o
}

// regularOperands returns nil unless all are regular by construction.
func regularOperands(sides []Side) (operands []automaton.Operand) {
	for _, side := range sides {
		l, ok := IsRegular(side.Value)
		if !ok {
			return nil
		}
		operands = append(operands, l.Operand(side.Source))
	}
	return operands
}

// The steps of `&`, `-` and `+`.
var (
	IntersectSteps  = productSteps(automaton.BothOf)
	DifferenceSteps = productSteps(automaton.OnlyOf)
	UnionSteps      = productSteps(automaton.EitherOf)
)

func productSteps(product automaton.Product) OperatorSteps {
	return func(env *Env, out *markdown.Builder, sides []Side, result Value) bool {
		// A union of plain expressions is one itself, and has the steps of its position automaton.
		l, regular := IsRegular(result)
		operands := regularOperands(sides)
		if !regular || l.Expr.Plain() || operands == nil {
			return false
		}
		product.Explain(env.B, out, env.Notation, operands)
		return true
	}
}

// ComplementSteps are those of `~`.
func ComplementSteps(env *Env, out *markdown.Builder, sides []Side, _ Value) bool {
	operands := regularOperands(sides)
	if operands != nil {
		automaton.ExplainComplement(env.B, out, env.Notation, operands[0], env.Notation.Alphabet)
	}
	return operands != nil
}

// ApplySteps are those of a map on a regular language.
func ApplySteps(env *Env, out *markdown.Builder, sides []Side, _ Value) bool {
	h, isMap := sides[0].Value.(*Map)
	l, regular := IsRegular(sides[1].Value)
	if !isMap || !regular {
		return false
	}
	regex.ExplainImages(out, env.Notation, h.Name, h.Images)
	if l.Expr.Plain() {
		regex.ExplainSubstitute(env.B, out, env.Notation, l.Expr, h.Images)
	} else {
		automaton.ExplainSubstitute(env.B, out, env.Notation, h.Languages(), l.Operand(sides[1].Source))
	}
	return true
}

// Languages returns the images, as package automaton takes them.
func (h *Map) Languages() map[word.Letter]automaton.Language {
	images := make(map[word.Letter]automaton.Language, len(h.Images))
	for a, image := range h.Images {
		images[a] = image
	}
	return images
}

// counterexampleSteps test a counterexample against each side. They stand in where a method has no steps of its own.
func counterexampleSteps(e Element, inner, outer Side) func(*Env, *markdown.Builder) {
	return func(env *Env, out *markdown.Builder) {
		out.Heading("%s is in %s", e.Brief(env.Notation), inner.Source)
		AsLanguage(inner.Value, 0).ExplainMembership(env, out, e)
		out.Heading("%s is not in %s", e.Brief(env.Notation), outer.Source)
		AsLanguage(outer.Value, 1).ExplainMembership(env, out, e)
	}
}
