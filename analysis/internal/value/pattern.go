package value

import (
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
)

// A Pattern is the argument of Regex.
type Pattern struct {
	*regex.Pattern
	Source string // with its backticks
}

func (*Pattern) Kind() string                          { return "pattern" }
func (p *Pattern) Format(*Env, string) string          { return p.Source }
func (p *Pattern) Brief(*Env) string                   { return markdown.Cut(p.Source, BriefWidth) }
func (*Pattern) Summary(*Env) string                   { return "" }
func (*Pattern) Hover(*Env, *markdown.Builder, string) {}
func (*Pattern) Explain(*Env, *markdown.Builder)       {}
