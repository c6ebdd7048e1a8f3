package value

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/word"
)

const (
	// briefWidth is what fits beside a line of source.
	briefWidth = 120
	// readableSize is the largest expression that says more to a reader than its automaton.
	readableSize = 150
	// readableWords is the longest list of words that does.
	readableWords = 24
)

// Format writes a value in full, so that it reads back: as an expression, or as a statement that
// defines the given name.
func Format(env *Env, v Value, name string) string {
	switch v := v.(type) {
	case *Number:
		return v.String()
	case *Constrained:
		return v.Expr.Format(env.B, env.Notation)
	case *Unfinished:
		v.stop()
	case *Map, *System, *Interpretation, *Realization:
		return Brief(env, v)
	case *Linear:
		if g, ok := v.Language.(*hairpin.Grammar); ok {
			return strings.TrimSuffix(g.Format(env.B, env.Notation, name), "\n")
		}
	}
	if text, ok := expression(env, v); ok {
		return text
	}
	return strings.TrimSuffix(Write(env, Diagram(env, v), "rgl", name), "\n")
}

// Write returns a diagram in one of the formats of package exchange, which must be able to hold it.
func Write(env *Env, d *exchange.Diagram, format, name string) string {
	text, err := exchange.Write(env.B, d, format, exchange.Options{Name: name, Notation: env.Notation})
	if err != nil {
		problem.Raise(problem.KindMismatch, problem.Whole, "%v", err)
	}
	return text
}

// expression spells a language that is an expression, or is best read as one.
func expression(env *Env, v Value) (string, bool) {
	switch v := v.(type) {
	case *Regular:
		if e := v.readableExpr(env); e != nil {
			env.B.Spend(5 * e.Size())
			return e.Format(env.Notation), true
		}
	case *Linear:
		return hairpin.Format(env.B, v.Language, env.Notation)
	case *Trees:
		if len(v.Listed) > 0 {
			quoted := make([]string, len(v.Listed))
			for i, t := range v.Listed {
				quoted[i] = word.Quote(t.String(), '"')
			}
			return strings.Join(quoted, " + "), true
		}
		if v.Expr.Plain() {
			return v.Expr.Format(env.B), true
		}
	}
	return "", false
}

// readableExpr returns the expression to show for the language, or nil if an automaton is better.
func (l *Regular) readableExpr(env *Env) (e *regex.Expr) {
	switch {
	case l.TwoWay != nil, l.NFA != nil && !l.Computed:
		return nil
	case !embedsAutomaton(l.Expr, map[*regex.Expr]bool{}):
		return l.Expr
	}
	env.Search(func(env *Env) {
		minimal := OfNFA(automaton.Minimal(env.B, l.Language()))
		if _, infinite := automaton.Infinite(env.B, minimal.NFA); !infinite {
			if list := Words(env, minimal, readableWords+1).(*Regular).Expr; len(list.Subs) <= readableWords {
				e = list
				return
			}
		}
		if found := regex.Eliminate(env.B, minimal.NFA); found.Size() <= readableSize {
			e = found
		}
	})
	return e
}

func embedsAutomaton(e *regex.Expr, seen map[*regex.Expr]bool) bool {
	if e.Plain() || seen[e] {
		return false
	}
	seen[e] = true
	for _, sub := range e.Subs {
		if embedsAutomaton(sub, seen) {
			return true
		}
	}
	return e.Op == regex.OpLanguage
}

// Brief describes a value on one line. It never runs into a limit.
func Brief(env *Env, v Value) string {
	switch v := v.(type) {
	case *Number:
		return v.Brief()
	case *Truth:
		return v.Verdict.String()
	case *Constrained:
		return v.Expr.Brief(env.Notation, briefWidth)
	case *Map:
		return braces("map "+v.Name, v.Domain(), func(a word.Letter) string {
			return env.Notation.Letter(a) + " -> " + v.Images[a].Brief(env.Notation, briefWidth)
		})
	case *System:
		return braces("system "+v.Name, v.Rules, func(r rewriting.Rule) string { return r.Format(env.Notation) })
	case *Realization:
		return braces("realization "+v.Name, slices.Sorted(maps.Keys(v.Values)), func(x string) string { return x + " = " + env.Notation.Word(v.Values[x]) })
	case *Interpretation:
		symbols := slices.Concat(slices.Sorted(maps.Keys(v.Meaning.Predicates)), slices.Sorted(maps.Keys(v.Meaning.Functions)))
		return "an interpretation of " + strings.Join(symbols, ", ")
	case *Regular:
		if e := v.readableExpr(env); e != nil {
			return e.Brief(env.Notation, briefWidth)
		}
	case *Linear, *Trees:
		text, ok := "", false
		if env.Search(func(env *Env) { text, ok = expression(env, v) }); ok {
			return markdown.Cut(text, briefWidth)
		}
	}
	if size, ok := SizeOf(v); ok {
		return A(v.Kind()) + " with " + strings.Replace(size.String(), ",", " and", 1)
	}
	return A(v.Kind())
}

func braces[T any](head string, items []T, spell func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = spell(item)
	}
	return fmt.Sprintf("%s { %s }", head, strings.Join(parts, ", "))
}
