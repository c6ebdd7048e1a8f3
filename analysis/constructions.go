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

func constructionOf(b *builtin.Builtin) construction { return construction{b.Name, b} }

// offers are the ways in which an editor can show a value.
type offers struct {
	automata    []construction
	conversions []construction // to an expression or a grammar
	// shownRegular says that the value is of a kind that need not be regular, and is.
	shownRegular bool
}

// regularSteps is what an editor spends, unasked, on showing that a language is regular.
const regularSteps = value.GlanceSteps / 3

func offersFor(env *value.Env, v value.Value) offers {
	named := func(all []*builtin.Builtin) []construction { return seq.Map(all, constructionOf) }
	o := offers{automata: named(builtins().Constructions(v)), conversions: named(builtins().Conversions(v))}
	regular := shownRegular(env, v, regularSteps)
	o.shownRegular = regular != nil
	if value.MachineOf(v) != nil || o.shownRegular && len(o.automata) == 0 {
		o.automata = slices.Insert(o.automata, 0, construction{name: asWritten})
	}
	if o.shownRegular {
		o.automata = append(o.automata, named(builtins().Constructions(regular))...)
		o.conversions = append(o.conversions, named(builtins().Conversions(regular))...)
	}
	return o
}

// shownRegular returns a language of another kind as a regular one, if the steps suffice to show that.
// Only its words count, since the constructions on expressions are not offered for it.
func shownRegular(env *value.Env, v value.Value, steps int) *value.Regular {
	if _, already := value.IsRegular(v); already {
		return nil
	}
	if l := value.RegularWithin(env, v, steps); l != nil {
		return l.WordsOnly()
	}
	return nil
}

// offers returns what a glance finds for a value, which may be nil.
func (t target) offers(ctx context.Context, v value.Value) (o offers, err error) {
	if v == nil {
		return o, nil
	}
	err = t.run(ctx, t.snapshot.glance(), func(r *compile.Run) { o = offersFor(r.Env, v) })
	return o, err
}

// preferred returns the construction that shows a value best, among its own, of which it has some.
func preferred(v value.Value, all []construction) construction {
	if _, regular := value.IsRegular(v); !regular || all[0].name == asWritten {
		return all[0]
	}
	at := slices.IndexFunc(all, func(c construction) bool { return c.builtin.Construction.Preferred })
	return all[max(at, 0)]
}

// choose returns the construction of the given name, or the preferred one if that is empty.
func choose(env *value.Env, v value.Value, name string) construction {
	all := offersFor(env, v).automata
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
		return value.AsLanguage(v, 0).Automaton(env, 0)
	}
	return c.builtin.Call(env, []value.Value{v})
}

// explained returns the value whose own steps stand for those of the construction.
func (c construction) explained(env *value.Env, v value.Value) value.Value {
	if c.builtin == nil {
		return v
	}
	return c.build(env, v)
}

func (c construction) explain(env *value.Env, out *markdown.Builder, v value.Value) {
	if c.builtin == nil || !c.builtin.Explain(env, out, []value.Value{v}) {
		c.explained(env, v).Explain(env, out)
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
func (t target) measure(ctx context.Context, v value.Value, all []construction) ([]Construction, error) {
	var measured []Construction
	limits := t.snapshot.glance()
	tooLarge := map[string]bool{}
	for _, c := range all {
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
		case stopped.Limit.Fixed():
			m.TooLarge = stopped.Error()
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
