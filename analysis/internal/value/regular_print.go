package value

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

const (
	// readableSize is the largest expression that says more to a reader than its automaton.
	readableSize = 150
	// readableWords is the longest list of words that does.
	readableWords = 24
)

func (l *Regular) Format(env *Env, name string) string {
	e := l.readableExpr(env)
	if e == nil {
		return AutomatonStatement(env, l, name)
	}
	env.B.Spend(5 * e.Size())
	return e.Format(env.Notation)
}

func (l *Regular) Statement(env *Env, name string) string {
	if l.Expr.Plain() {
		return "let " + name + " = " + l.Format(env, name)
	}
	return AutomatonStatement(env, l, name)
}

func (l *Regular) Brief(env *Env) string {
	if e := l.readableExpr(env); e != nil {
		return e.Brief(env.Notation, BriefWidth)
	}
	return BriefKind(env, l)
}

func (l *Regular) Summary(*Env) string                 { return SizeSummary(l) }
func (*Regular) Hover(*Env, *markdown.Builder, string) {}

func (l *Regular) Explain(env *Env, out *markdown.Builder) {
	if l.HasPositions() {
		regex.ExplainPosition(env.B, out, env.Notation, l.Expr)
		return
	}
	out.Heading("The automaton")
	automaton.ExplainTable(out, env.Notation, l.ToNFA(env.B))
}

// Simplified spells a shorter expression for a plain one, if it finds one within the alphabet.
func (l *Regular) Simplified(env *Env) (text string, ok bool) {
	if !l.Expr.Plain() {
		return "", false
	}
	simpler := regex.Simplify(env.B, l.Expr)
	alphabet := env.Notation.Alphabet
	inAlphabet := alphabet == nil || alphabet.Set().Includes(automaton.Letters(env.B, simpler))
	return simpler.Format(env.Notation), inAlphabet && simpler.Size() < l.Expr.Size()
}

// readableExpr returns the expression to show for the language, or nil if an automaton is better.
func (l *Regular) readableExpr(env *Env) (e *regex.Expr) {
	switch {
	case l.NFA != nil && !l.Computed:
		return nil
	case !embedsAutomaton(l.Expr, env.Notation, map[*regex.Expr]bool{}):
		return l.Expr
	}
	env.Search(func(env *Env) {
		minimal := OfNFA(automaton.Minimal(env.B, l.Language()))
		if _, infinite := automaton.Infinite(env.B, minimal.NFA); !infinite {
			if list := listWords(env, minimal, readableWords+1).Expr; len(list.Subs) <= readableWords {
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

func embedsAutomaton(e *regex.Expr, n word.Notation, seen map[*regex.Expr]bool) bool {
	if e.Plain() || seen[e] {
		return false
	}
	seen[e] = true
	for _, sub := range e.Subs {
		if embedsAutomaton(sub, n, seen) {
			return true
		}
	}
	return e.Op == regex.OpLanguage && e.Spelling(n) == ""
}
