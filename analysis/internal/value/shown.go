package value

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/verdict"
)

// ShownRegular returns a language as a regular one, or nil if it is not shown to be regular.
func ShownRegular(env *Env, v Value) *Regular {
	l, _ := shownRegular(env, v)
	return l
}

func shownRegular(env *Env, v Value) (l *Regular, whyNot string) {
	if l, ok := IsRegular(v); ok {
		return l, ""
	}
	words, ok := v.(WordLanguage)
	if !ok {
		return nil, ""
	}
	type (
		key    struct{ of Value }
		result struct {
			l      *Regular
			whyNot string
		}
	)
	found := Memo(env, key{v}, func() (r result) {
		r.l, r.whyNot = words.AsRegular(env)
		if c, ok := v.(*Combination); ok && r.l == nil {
			r.l = c.meetingBounds(env)
		}
		if r.l == nil {
			r.l = boundedAsRegular(env, v)
		}
		return r
	})
	return found.l, found.whyNot
}

// meetingBounds returns the bounds of a combination if they are one language, as for Pal*, or else nil.
func (c *Combination) meetingBounds(env *Env) (l *Regular) {
	env.Try(min(env.B.Limits().Search/10, env.B.Left()/4), func(env *Env) {
		upper := c.Upper(env)
		if _, differ := automaton.Counterexample(env.B, upper.Language(), c.Lower(env).Language()); !differ {
			l = upper
		}
	})
	return l
}

// RegularWithin is [ShownRegular] with at most the given steps, and no more than half of those left.
func RegularWithin(env *Env, v Value, steps int) (l *Regular) {
	if l, ok := IsRegular(v); ok {
		return l
	}
	env.Try(min(steps, env.B.Left()/2), func(env *Env) { l = ShownRegular(env, v) })
	return l
}

// compareAsRegular gives the subjects' methods the same languages in simpler kinds: regular ones
// where they are shown to be regular, and combinations worked out as far as that allows.
func compareAsRegular(env *Env, inner, outer Side) Finding {
	k, l := inner.with(simplest(env, inner.Value)), outer.with(simplest(env, outer.Value))
	if k.Value == inner.Value && l.Value == outer.Value {
		return Finding{}
	}
	found := firstAnswer(env, env.Methods, k, l)
	if found.Verdict == verdict.Undecided {
		return Finding{}
	}
	return found
}

// simplest returns the same language in the kind on which the most is decided.
func simplest(env *Env, v Value) Value {
	if _, ok := IsRegular(v); ok {
		return v
	}
	if l := RegularWithin(env, v, env.B.Left()); l != nil {
		return l
	}
	if c, ok := v.(*Combination); ok {
		return c.simplified(env)
	}
	return v
}
