package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
)

// What an editor computes without being asked must be instant: these take well under 0.1 s.
const (
	glanceStates = 10_000
	glanceSteps  = 6_000_000
	glanceSearch = 500_000
)

func (s *Snapshot) glance() budget.Limits {
	l := s.limits
	return budget.Limits{States: min(l.States, glanceStates), Size: l.Size, Steps: min(l.Steps, glanceSteps), Search: min(l.Search, glanceSearch)}
}

// asWritten names the construction that takes an automaton as it is.
const asWritten = "Automaton"

// A construction turns a language into an automaton, or into another form of itself.
type construction struct {
	name    string
	builtin *builtin.Builtin // nil for asWritten
}

func constructionOf(name string) construction { return construction{name, builtin.Lookup(name)} }

// constructionsOf returns those that give an automaton for a value.
func constructionsOf(v value.Value) []construction {
	var all []construction
	if size, ok := value.SizeOf(v); ok && !size.Grammar {
		all = append(all, construction{name: asWritten})
	}
	for _, b := range builtin.Constructions(v) {
		all = append(all, construction{b.Name, b})
	}
	return all
}

// preferred returns the construction that shows a value best, among its own, of which it has some.
func preferred(v value.Value, all []construction) construction {
	if _, words := v.(*value.Regular); words && all[0].name != asWritten {
		return constructionOf("Minimal")
	}
	return all[0]
}

// choose returns the construction of the given name, or the preferred one if that is empty.
func choose(v value.Value, name string) construction {
	all := constructionsOf(v)
	if len(all) == 0 {
		value.Mismatch(v, problem.Whole, "a language that has an automaton")
	}
	if name == "" {
		return preferred(v, all)
	}
	at := slices.IndexFunc(all, func(c construction) bool { return c.name == name })
	if at < 0 {
		names := make([]string, len(all))
		for i, c := range all {
			names[i] = c.name
		}
		problem.Raise(problem.KindMismatch, problem.Whole, "`%s` is no construction for %s; there are %s", name, value.A(v.Kind()), strings.Join(names, ", "))
	}
	return all[at]
}

func (c construction) title() string {
	return map[string]string{
		asWritten: "automaton", "Thompson": "Thompson automaton", "Position": "position automaton",
		"Follow": "follow automaton", "Derived": "derived-term automaton", "Determinize": "subset automaton",
		"Minimal": "minimal automaton", "RemoveEpsilon": "ε-free automaton", "OneWay": "one-way automaton",
		"TwoSided": "two-sided automaton", "Effective": "effective automaton", "Couple": "couple automaton",
		"Trim": "trimmed automaton", "Continuation": "continuation automaton", "Equation": "equation automaton",
		"Grammar": "linear grammar", "Expression": "expression",
	}[c.name]
}

// call spells the construction applied to an operand.
func (c construction) call(operand string) string {
	if c.builtin == nil {
		return operand
	}
	return c.name + "(" + operand + ")"
}

func (c construction) build(env *value.Env, v value.Value) value.Value {
	if c.builtin == nil {
		return v
	}
	return c.builtin.Call(env, []value.Value{v})
}

func (c construction) explain(env *value.Env, out *markdown.Builder, v value.Value) {
	if c.builtin == nil || !c.builtin.Explain(env, out, []value.Value{v}) {
		value.Explain(env, out, c.build(env, v))
	}
}

// A Construction is a way to get an automaton for a subject.
type Construction struct {
	Name  string // the built-in, or "Automaton" for an automaton as it is
	Title string // as in "position automaton"

	States, Transitions int
	// TooLarge, if it is not empty, stands in place of the size, as in "more than 10000".
	TooLarge string
}

// measure builds each construction of a value at a glance.
func (t target) measure(ctx context.Context, v value.Value) ([]Construction, error) {
	var measured []Construction
	limits, sourceFits := t.snapshot.glance(), true
	for _, c := range constructionsOf(v) {
		m := Construction{Name: c.name, Title: c.title()}
		var stopped *budget.TooLarge
		roomy := limits
		roomy.Steps *= 2 // so that the attempt ends first, and tells which limit it met
		err := t.run(ctx, roomy, func(r *compile.Run) {
			stopped = r.Try(limits.Steps, func(env *value.Env) {
				size, _ := value.SizeOf(c.build(env, v))
				m.States, m.Transitions = size.States, size.Transitions
			})
		})
		if err != nil {
			return nil, err
		}
		// An automaton may be small although one that it is made from is not.
		indirect := slices.Contains([]string{"Minimal", "Follow", "Equation", "Trim", "Couple"}, c.name) || c.name == "Determinize" && !sourceFits
		switch {
		case stopped == nil:
		case stopped.Limit != budget.States:
			m.TooLarge = fmt.Sprintf("more than %d steps to build", limits.Steps)
		case indirect:
			m.TooLarge = fmt.Sprintf("more than %d on the way", limits.States)
		default:
			m.TooLarge = fmt.Sprintf("more than %d", limits.States)
		}
		sourceFits = sourceFits && (stopped == nil || c.name != "Position")
		measured = append(measured, m)
	}
	return measured, nil
}
