package constraints

import (
	"fmt"
	"iter"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Constrained expression has a variable, an open symbol or a set.
type Constrained struct{ Expr *constrained.Expr }

// Of returns an expression as a value, which is regular once everything in it is fixed.
func Of(env *value.Env, e *constrained.Expr) value.Value {
	env.B.CheckSize(e.Size())
	if regular, ok := constrained.Regularize(env.B, e); ok {
		return &value.Regular{Expr: regular}
	}
	return &Constrained{Expr: e}
}

func asConstrained(v value.Value, operand int) *constrained.Expr {
	if l, ok := value.IsRegular(v); ok {
		return constrained.Regular(l.Expr)
	}
	return value.As[*Constrained](v, operand, "a constrained or regular expression").Expr
}

// usable returns the expression, unless it complements something that is not fixed yet.
func (l *Constrained) usable(operand int) *constrained.Expr {
	if l.Expr.NeedsFixing() {
		problem.Raise(problem.KindMismatch, operand,
			"`~` and `-` work over variables and open symbols only once "+
				"a realization and an interpretation fix them, as in `R(~x)`")
	}
	return l.Expr
}

func (*Constrained) Kind() string { return "constrained expression" }
func (l *Constrained) Format(env *value.Env, _ string) string {
	return l.Expr.Format(env.B, env.Notation)
}
func (l *Constrained) Brief(env *value.Env) string {
	return l.Expr.Brief(env.Notation, value.BriefWidth)
}
func (*Constrained) Family() value.Family        { return family{} }
func (l *Constrained) Extent() (size, depth int) { return l.Expr.Size(), l.Expr.Depth() }
func (*Constrained) Machine() value.Machine      { return nil }

// Open reports whether the expression has a free variable or an open symbol.
func (l *Constrained) Open() bool { return !l.Expr.Closed() }

func (l *Constrained) Upper(env *value.Env) *value.Regular {
	return &value.Regular{Expr: constrained.Shape(env.B, l.Expr)}
}

func (l *Constrained) Lower(env *value.Env) *value.Regular {
	return &value.Regular{Expr: constrained.Lower(env.B, l.Expr)}
}

func (l *Constrained) AsRegular(env *value.Env) (*value.Regular, string) {
	if l.Expr.NeedsFixing() {
		return nil, "what stands under `~` or after `-` must first be fixed, by a realization and an interpretation"
	}
	if a := l.quickAutomaton(env); a != nil {
		return value.OfComputed(a), ""
	}
	a, gap := constrained.Automaton(env.B, l.Expr)
	if a == nil {
		return nil, "no automaton was found for this one, since " + gap.Describe(env.Notation)
	}
	return value.OfComputed(a), ""
}

// Arithmetic implements [value.Arithmetical].
func (l *Constrained) Arithmetic(env *value.Env) bounded.Language {
	if l.Expr.NeedsFixing() {
		return nil
	}
	return constrained.Sliced(env.B, l.Expr)
}

// quickAutomaton may return nil.
func (l *Constrained) quickAutomaton(env *value.Env) *automaton.NFA {
	type key struct{ of *Constrained }
	return value.Memo(env, key{l}, func() *automaton.NFA { return constrained.QuickAutomaton(env.B, l.Expr) })
}

func (l *Constrained) Automaton(env *value.Env, operand int) value.Language {
	return value.AsRegular(env, l, operand).Automaton(env, operand)
}

func (l *Constrained) Statement(env *value.Env, name string) string {
	return "let " + name + " = " + l.Format(env, name)
}

func (l *Constrained) Letters(env *value.Env) word.Alphabet {
	return regex.Alphabet(env.B, constrained.Shape(env.B, l.usable(0)))
}

// Mentioned implements [value.Mentioning].
func (l *Constrained) Mentioned(env *value.Env) word.Alphabet {
	return constrained.Mentioned(env.B, l.Expr)
}

func (l *Constrained) WhyNoWord(env *value.Env) string {
	if !l.Expr.IsPattern() {
		return ""
	}
	return fmt.Sprintf("`%s` is a variable; for the letter, write `'%[1]s'`", l.variables(env)[0])
}

func (l *Constrained) Empty(env *value.Env) bool { return constrained.Empty(env.B, l.Expr) }

func (l *Constrained) Finite(env *value.Env) *value.Truth {
	e := l.usable(0)
	var found constrained.Finiteness
	stopped := env.Try(env.B.Left()/2, func(env *value.Env) { found = constrained.Finite(env.B, e) })
	switch {
	case stopped != nil:
		return value.FiniteByBounds(env, l, "whether the language is finite is open: "+tooCostly(env, stopped))
	case found.Verdict == verdict.Undecided:
		if growth := l.growth(env); growth != nil {
			return value.Described(verdict.False, growth)
		}
		return value.FiniteByBounds(env, l, found.Describe(env.Notation))
	}
	return value.Described(found.Verdict, found).WithSteps(func(env *value.Env, out *markdown.Builder) {
		found.Explain(env.B, out, env.Notation)
	})
}

// growth may return nil.
func (l *Constrained) growth(env *value.Env) (g *constrained.Growth) {
	env.Search(func(env *value.Env) { g = constrained.GrowthOf(env.B, l.Expr) })
	return g
}

// Gaps implements [value.Sparse].
func (l *Constrained) Gaps(env *value.Env) string {
	if growth := l.growth(env); growth != nil {
		return growth.Gaps(env.Notation)
	}
	return ""
}

func (l *Constrained) Words(env *value.Env) (iter.Seq2[word.Word, verdict.Verdict], bool) {
	e := l.usable(0)
	if a := l.quickAutomaton(env); a != nil {
		return value.Members(automaton.Words(env.B, a)), true
	}
	return constrained.Words(env.B, e), false
}

func (l *Constrained) Tester(env *value.Env, operand int) value.Tester {
	matcher := constrained.NewMatcher(env.B, l.usable(operand))
	return func(w word.Word) *value.Truth {
		return value.Lazily(matcher.Decide(w), func(env *value.Env) string {
			return constrained.NewMatcher(env.B, l.Expr).Match(w).Describe(env.Notation)
		})
	}
}

func (l *Constrained) variables(env *value.Env) []string {
	return seq.Map(constrained.Variables(env.B, l.Expr), func(x constrained.Variable) string { return x.Name })
}

func (l *Constrained) Summary(env *value.Env) string {
	if l.Expr.Closed() {
		return "" // only sets have variables here, and those are local
	}
	return string(markdown.Count(len(l.variables(env)), "variable"))
}

func (l *Constrained) Hover(env *value.Env, out *markdown.Builder, _ string) {
	if l.Open() {
		value.HoverList(out, "Variables", l.variables(env), true)
		value.HoverList(out, "Open symbols", constrained.OpenSymbols(env.B, l.Expr), true)
	}
	out.Text("%s", markdown.Message(constrained.Decidability(env.B, env.Notation, l.Expr)))
}

func (l *Constrained) Explain(env *value.Env, out *markdown.Builder) {
	e := l.usable(0)
	out.Text("%s", markdown.Message(constrained.Decidability(env.B, env.Notation, e)))
	if regular := value.RegularWithin(env, l, env.B.Left()); regular != nil {
		constrained.ExplainAutomaton(env.B, out, env.Notation, e, regular.ToNFA(env.B))
		return
	}
	constrained.ExplainMatch(env.B, out, env.Notation, e, nil)
}

func (l *Constrained) ExplainMembership(env *value.Env, out *markdown.Builder, e value.Element) {
	constrained.ExplainMatch(env.B, out, env.Notation, l.usable(1), e.Word)
}
