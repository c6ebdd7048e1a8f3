package constraints

import (
	"maps"
	"slices"
	"strings"

	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An Interpretation gives predicates and functions a meaning.
type Interpretation struct {
	Name       string
	Source     string              // its statement
	Parameters map[string][]string // of each symbol
	Meaning    *constrained.Interpretation
}

func (*Interpretation) Kind() string                          { return "interpretation" }
func (*Interpretation) Summary(*value.Env) string             { return "" }
func (*Interpretation) Explain(*value.Env, *markdown.Builder) {}

func (i *Interpretation) Format(env *value.Env, _ string) string {
	meanings := seq.Map(slices.Sorted(maps.Keys(i.Parameters)), func(symbol string) string {
		n, head := env.Notation, symbol
		if parameters := i.Parameters[symbol]; len(parameters) > 0 {
			n.Variables = n.Variables.Union(word.NewAlphabet(word.Of(strings.Join(parameters, ""))...))
			head += "(" + strings.Join(parameters, ", ") + ")"
		}
		if f := i.Meaning.Predicates[symbol]; f != nil {
			return head + " = " + f.Format(env.B, n)
		}
		return head + " = " + i.Meaning.Functions[symbol].Format(env.B, n)
	})
	return "interpretation " + i.Name + " { " + strings.Join(meanings, "; ") + " }"
}

func (i *Interpretation) Brief(*value.Env) string {
	symbols := slices.Concat(slices.Sorted(maps.Keys(i.Meaning.Predicates)),
		slices.Sorted(maps.Keys(i.Meaning.Functions)))
	return "an interpretation of " + strings.Join(symbols, ", ")
}

func (i *Interpretation) Hover(_ *value.Env, out *markdown.Builder, _ string) {
	out.Code("rgl", markdown.Cut(i.Source, 4*markdown.MaxSpan))
}

func (i *Interpretation) Apply(env *value.Env, argument value.Value) value.Value {
	if _, nothingOpen := value.IsRegular(argument); nothingOpen {
		return argument
	}
	e, foreign := constrained.Interpret(env.B, asConstrained(argument, 1), i.Meaning)
	if foreign != nil {
		problem.Raise(problem.NotInAlphabet, 0,
			"this interpretation lets `%s` give the letter `%s`, but in this expression it ranges over the words of %s",
			foreign.Function, env.Notation.Letter(foreign.Letter), env.Notation.Set(foreign.Alphabet))
	}
	return Of(env, e)
}

// A Realization gives variables a value.
type Realization struct {
	Name   string
	Values map[string]word.Word
}

func (*Realization) Kind() string                          { return "realization" }
func (*Realization) Summary(*value.Env) string             { return "" }
func (*Realization) Explain(*value.Env, *markdown.Builder) {}

func (r *Realization) Brief(env *value.Env) string { return r.Format(env, r.Name) }

func (r *Realization) Format(env *value.Env, _ string) string {
	return value.Block("realization "+r.Name, slices.Sorted(maps.Keys(r.Values)), func(x string) string {
		return x + " = " + env.Notation.Word(r.Values[x])
	})
}

func (r *Realization) Hover(env *value.Env, out *markdown.Builder, title string) {
	value.HoverSource(env, out, r, title)
}

func (r *Realization) Apply(env *value.Env, argument value.Value) value.Value {
	if _, nothingOpen := value.IsRegular(argument); nothingOpen {
		return argument
	}
	e := asConstrained(argument, 1)
	for _, x := range constrained.Variables(env.B, e) {
		if w := r.Values[x.Name]; !x.Alphabet.Spells(w) {
			problem.Raise(problem.NotInAlphabet, 0,
				"`%s` gives `%s` the value `%s`, but in this expression it ranges over the words of %s",
				r.Name, x.Name, env.Notation.Brief(w), env.Notation.Set(x.Alphabet))
		}
	}
	return Of(env, constrained.Realize(env.B, e, r.Values))
}
