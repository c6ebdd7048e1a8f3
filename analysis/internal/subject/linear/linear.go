package linear

import (
	"iter"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Linear language is a hairpin expression, a couple automaton, a grammar or a combination.
type Linear struct {
	Language    hairpin.Language
	size, depth int
	// operation is the intersection or the difference that made the language, or nil.
	operation *value.Combination
}

// Of returns a language that was made of the given parts.
func Of(language hairpin.Language, parts ...value.Value) *Linear {
	l := &Linear{Language: language, size: 1}
	if g := l.grammar(); g != nil {
		l.size = max(len(g.Rules), 1)
	}
	for _, part := range parts {
		size, depth := value.Extent(part)
		l.size, l.depth = budget.Add(l.size, size), max(l.depth, depth+1)
	}
	return l
}

// AsLinear returns the language for package match, which knows no subject.
func (l *Linear) AsLinear() hairpin.Language { return l.Language }

// grammar returns the grammar that the language is, or nil.
func (l *Linear) grammar() *hairpin.Grammar {
	g, _ := l.Language.(*hairpin.Grammar)
	return g
}

func isLinear(v value.Value) bool { return builtin.Is[*Linear](v) }
func isCouple(v value.Value) bool { return isLinear(v) && value.MachineOf(v) != nil }

// languageOf returns a value that is linear or regular.
func languageOf(v value.Value) (hairpin.Language, bool) {
	if l, ok := value.IsRegular(v); ok {
		return hairpin.Regular(l.Expr), true
	}
	if l, ok := v.(*Linear); ok {
		return l.Language, true
	}
	return nil, false
}

// asLinear returns an operand that must be a linear or a regular language.
func asLinear(v value.Value, operand int) hairpin.Language {
	l, ok := languageOf(v)
	if !ok {
		value.Mismatch(v, operand, "a linear or regular language")
	}
	return l
}

func (l *Linear) Kind() string {
	switch {
	case isCouple(l):
		return "couple automaton"
	case l.IsGrammar():
		return "linear grammar"
	case hairpin.IsExpression(l.Language):
		return "hairpin expression"
	}
	return "linear language"
}

func (l *Linear) IsGrammar() bool                      { return l.grammar() != nil }
func (*Linear) Family() value.Family                   { return family{} }
func (l *Linear) Extent() (size, depth int)            { return l.size, l.depth }
func (l *Linear) Letters(env *value.Env) word.Alphabet { return hairpin.Letters(env.B, l.Language) }

func (l *Linear) Empty(env *value.Env) bool {
	_, found := hairpin.Shortest(env.B, l.Language)
	return !found
}

func (l *Linear) Finite(env *value.Env) *value.Truth {
	if _, pump := hairpin.Finite(env.B, l.Language); pump != nil {
		return value.Described(verdict.False, pump)
	}
	return value.NoCycle()
}

func (l *Linear) Words(env *value.Env) (iter.Seq2[word.Word, verdict.Verdict], bool) {
	return value.Members(hairpin.Words(env.B, l.Language)), true
}

func (l *Linear) Tester(env *value.Env, _ int) value.Tester {
	matcher := hairpin.NewMatcher(env.B, l.Language)
	return func(w word.Word) *value.Truth {
		return value.Lazily(verdict.Of(matcher.Accepts(w)), func(env *value.Env) string {
			return hairpin.NewMatcher(env.B, l.Language).Match(w).Describe(env.Notation)
		})
	}
}

func (l *Linear) Fold(env *value.Env, w word.Word) *value.Fold {
	reason := hairpin.NewMatcher(env.B, l.Language).Match(w)
	completion, ok := reason.Part.(*hairpin.Completion)
	if !ok || reason.Split == nil {
		return nil
	}
	split := reason.Split
	return &value.Fold{Alpha: split.Alpha, Beta: split.Beta, Gamma: split.Gamma, Map: completion.MapName}
}

func (l *Linear) Machine() value.Machine {
	if a, ok := l.Language.(*hairpin.Couple); ok {
		return coupleMachine{a}
	}
	return nil
}

func (l *Linear) Automaton(env *value.Env, _ int) value.Language {
	if isCouple(l) {
		return l
	}
	return Of(hairpin.Automaton(env.B, l.Language))
}

type coupleMachine struct{ a *hairpin.Couple }

func (m coupleMachine) Size() value.Size {
	return value.Size{States: len(m.a.Final), Transitions: len(m.a.Transitions)}
}

func (m coupleMachine) Diagram(env *value.Env) *exchange.Diagram {
	return exchange.FromCouple(env.B, m.a, env.Notation)
}

func (m coupleMachine) Unreachable(*value.Env) []int { return hairpin.Unreachable(m.a) }

func (coupleMachine) StateLanguages(*value.Env, int) (reaching, accepted value.Language) {
	return nil, nil
}

func (m coupleMachine) Replay(env *value.Env, e value.Element) value.Replay {
	replay := value.Replay{Reading: value.BothEnds}
	for _, step := range hairpin.Active(env.B, m.a, e.Word) {
		replay.Steps = append(replay.Steps, value.Step{States: []int{step.State}, From: step.I, To: step.J})
	}
	return replay
}
