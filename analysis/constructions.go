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
	"regalia/internal/seq"
)

// asWritten names the construction that takes an automaton as it is.
const asWritten = "Automaton"

// A construction turns a language into an automaton, or into another form of itself.
type construction struct {
	name    string
	builtin *builtin.Builtin // nil for asWritten
}

// constructionsOf returns those that give an automaton for a value.
func constructionsOf(v value.Value) []construction {
	var all []construction
	if value.MachineOf(v) != nil {
		all = append(all, construction{name: asWritten})
	}
	for _, b := range builtins().Constructions(v) {
		all = append(all, construction{b.Name, b})
	}
	return all
}

// preferred returns the construction that shows a value best, among its own, of which it has some.
func preferred(v value.Value, all []construction) construction {
	if _, words := v.(value.WordLanguage); !words || all[0].name == asWritten {
		return all[0]
	}
	at := slices.IndexFunc(all, func(c construction) bool { return c.builtin.Construction.Preferred })
	return all[max(at, 0)]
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
		names := seq.Map(all, func(c construction) string { return c.name })
		problem.Raise(problem.KindMismatch, problem.Whole,
			"`%s` is no construction for %s; there are %s", name, value.A(v.Kind()), strings.Join(names, ", "))
	}
	return all[at]
}

// about returns what the built-in declares of the construction.
func (c construction) about() builtin.Construction {
	if c.builtin == nil {
		return builtin.Construction{Title: "automaton"}
	}
	return *c.builtin.Construction
}

// size builds the construction, which must give an automaton, and counts its parts.
func (c construction) size(env *value.Env, v value.Value) value.Size {
	return value.MachineOf(c.build(env, v)).Size()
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
		c.build(env, v).Explain(env, out)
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
	limits := t.snapshot.glance()
	tooLarge := map[string]bool{}
	for _, c := range constructionsOf(v) {
		m := Construction{Name: c.name, Title: c.about().Title}
		var stopped *budget.TooLarge
		outer := limits
		outer.Steps *= 2 // so that the attempt ends first, and tells which limit it met
		err := t.run(ctx, outer, func(r *compile.Run) {
			stopped = r.Try(limits.Steps, func(env *value.Env) {
				size := c.size(env, v)
				m.States, m.Transitions = size.States, size.Transitions
			})
		})
		if err != nil {
			return nil, err
		}
		// An automaton may be small although one that it is made from is not.
		indirect := c.about().Reduces || tooLarge[c.about().StartsFrom]
		switch {
		case stopped == nil:
		case stopped.Limit != budget.States:
			m.TooLarge = fmt.Sprintf("more than %d steps to build", limits.Steps)
		case indirect:
			m.TooLarge = fmt.Sprintf("more than %d on the way", limits.States)
		default:
			m.TooLarge = fmt.Sprintf("more than %d", limits.States)
		}
		tooLarge[c.name] = stopped != nil
		measured = append(measured, m)
	}
	return measured, nil
}
