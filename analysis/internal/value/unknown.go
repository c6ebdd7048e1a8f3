package value

import "regalia/analysis/internal/markdown"

// Unknown stands for a value that depends on an undecided question.
type Unknown struct{ Why string }

// undecided is an [Unknown] value or an [Unfinished] language.
type undecided interface{ whyUndecided() string }

func (u *Unknown) whyUndecided() string { return u.Why }

func (*Unknown) Kind() string                    { return "undecided value" }
func (u *Unknown) Brief(*Env) string             { return A(u.Kind()) }
func (*Unknown) Summary(*Env) string             { return "? unfinished" }
func (*Unknown) Explain(*Env, *markdown.Builder) {}

func (u *Unknown) Hover(env *Env, out *markdown.Builder, _ string) { Undecided(u.Why).Write(env, out) }

func (u *Unknown) Format(*Env, string) string {
	Mismatch(u, 0, "a value")
	return ""
}
