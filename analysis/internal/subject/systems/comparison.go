package systems

import (
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

// Compare is Benois's equivalence of systems: T <= U if each rule of T is a chain of U.
func (s *System) Compare(env *value.Env, left value.Side, operator string, right value.Side) *value.Truth {
	asSystem(right.Value, 1)
	if operator == ">=" {
		return simulated(env, right, left)
	}
	truth := simulated(env, left, right)
	if operator != "<=" && truth.Verdict != verdict.False {
		truth = value.All([]*value.Truth{truth, simulated(env, right, left)})
	}
	if operator == "!=" {
		return truth.Not()
	}
	return truth
}

func simulated(env *value.Env, inner, outer value.Side) *value.Truth {
	sim := rewriting.Simulates(env.B, asSystem(outer.Value, 0).System, asSystem(inner.Value, 0).System)
	truth := value.Lazily(sim.Verdict, func(env *value.Env) string {
		return sim.Describe(env.Notation, inner.Name, outer.Name)
	})
	return truth.WithSteps(func(env *value.Env, out *markdown.Builder) {
		out.Heading("The rules of %s as chains of %s", markdown.Message(inner.Name), markdown.Message(outer.Name))
		sim.Explain(out, env.Notation)
	})
}
