package trees

import (
	"iter"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Trees is a tree language. It always has an Expr, which may only wrap an automaton.
type Trees struct {
	Expr      *tree.Expr
	automaton *tree.Automaton // nil for an expression
	listed    []*tree.Tree    // all its trees, if it was made as a list of them
}

// Of returns a tree automaton as a value.
func Of(a *tree.Automaton) *Trees { return &Trees{Expr: tree.Of(a), automaton: a} }

func ofList(trees []*tree.Tree) *Trees {
	return &Trees{Expr: tree.Sum(seq.Map(trees, tree.FromTree)...), listed: trees}
}

// asTrees returns an operand that must be a tree language. Beside one, `∅` is the empty tree
// language, and quoted text is a tree.
func asTrees(env *value.Env, v value.Value, operand int) *Trees {
	regular, ok := value.IsRegular(v)
	if !ok {
		return value.As[*Trees](v, operand, "a tree language")
	}
	words, ok := value.Alternatives(env.B, regular.Expr)
	if !ok || !regular.Quoted {
		problem.Raise(problem.KindMismatch, operand,
			"a tree language is expected here, and this is %s over words; a tree is quoted, as in `\"f(a)\"`", value.A(v.Kind()))
	}
	return ofList(seq.Map(words, func(w word.Word) *tree.Tree {
		var text strings.Builder
		for _, a := range w {
			text.WriteString(string(a))
		}
		env.B.Spend(budget.Mul(10, len(w)))
		return env.ParseTree(text.String(), operand)
	}))
}

// Compiled returns some automaton of the language, cheaply.
func (l *Trees) Compiled(b *budget.Budget) *tree.Automaton {
	if l.automaton != nil {
		return l.automaton
	}
	return tree.Compile(b, l.Expr)
}

// standard returns the automaton that the value stands for where one is expected.
func (l *Trees) standard(b *budget.Budget) *tree.Automaton {
	if l.Expr.Plain() {
		return tree.Position(b, l.Expr)
	}
	return l.Compiled(b)
}

// readable prefers the k-position automaton, whose states a reader can find in the expression.
func (l *Trees) readable(env *value.Env) (a *tree.Automaton) {
	if !env.Search(func(env *value.Env) { a = l.standard(env.B) }) {
		return l.Compiled(env.B)
	}
	return a
}

func (l *Trees) Kind() string {
	if l.automaton != nil {
		return "tree automaton"
	}
	return "tree expression"
}

func (*Trees) Family() value.Family                   { return family{} }
func (l *Trees) Extent() (size, depth int)            { return l.Expr.Size(), l.Expr.Depth() }
func (l *Trees) Symbols(env *value.Env) []tree.Symbol { return l.Compiled(env.B).Symbols() }
func (l *Trees) Trees(env *value.Env) iter.Seq[*tree.Tree] {
	return tree.Trees(env.B, l.Compiled(env.B))
}
func (*Trees) List(trees []*tree.Tree) value.TreeLanguage { return ofList(trees) }

func (*Trees) Tree(env *value.Env, v value.Value, operand int) *tree.Tree {
	t, ok := asTrees(env, v, operand).Expr.AsTree()
	if !ok {
		problem.Raise(problem.KindMismatch, operand, "one tree is expected here, such as `\"g(a, f(b))\"`")
	}
	return t
}

func (l *Trees) Empty(env *value.Env) bool {
	_, found := tree.Smallest(env.B, l.Compiled(env.B))
	return !found
}

func (l *Trees) Finite(env *value.Env) *value.Truth {
	if tree.Finite(env.B, l.Compiled(env.B)) {
		return value.NoCycle()
	}
	return value.Because(verdict.False, "a useful state of its automaton lies on a cycle, so its trees can be pumped")
}

func (l *Trees) Tester(env *value.Env) func(*tree.Tree) *value.Truth {
	matcher := tree.NewMatcher(env.B, l.Compiled(env.B))
	readable := value.Once(l.readable)
	return func(t *tree.Tree) *value.Truth {
		return value.Lazily(verdict.Of(matcher.Accepts(t)), func(env *value.Env) string {
			return tree.Trace(env.B, readable(env), t).Describe()
		})
	}
}

func (l *Trees) Machine() value.Machine {
	if l.automaton == nil {
		return nil
	}
	return machine{l.automaton}
}

func (l *Trees) Automaton(env *value.Env, _ int) value.Language {
	if l.automaton != nil {
		return l
	}
	return Of(l.standard(env.B))
}

type machine struct{ a *tree.Automaton }

func (m machine) Size() value.Size {
	return value.Size{States: m.a.States(), Transitions: len(m.a.Rules)}
}

func (m machine) Diagram(env *value.Env) *exchange.Diagram { return exchange.FromTree(env.B, m.a) }
func (m machine) Unreachable(*value.Env) []int             { return tree.Unreachable(m.a) }

func (m machine) StateLanguages(_ *value.Env, state int) (reaching, accepted value.Language) {
	a := *m.a
	a.Final = make([]bool, a.States())
	a.Final[state] = true
	return Of(&a), nil
}

// drawnRules is the most rules of an automaton in whose picture a run lights those that fire.
const drawnRules = 2000

func (m machine) Replay(env *value.Env, e value.Element) value.Replay {
	replay := value.Replay{Reading: value.BottomUp}
	run := tree.Trace(env.B, m.a, e.Tree)
	for i, visit := range run.Nodes {
		step := value.Step{States: visit.States, From: i, To: i + 1}
		if len(m.a.Rules) <= drawnRules {
			step.Rules = seq.Map(run.Fired(env.B, visit), func(rule int) int { return m.a.States() + rule })
		}
		replay.Subtrees = append(replay.Subtrees, visit.Tree.Brief())
		replay.Steps = append(replay.Steps, step)
	}
	return replay
}
