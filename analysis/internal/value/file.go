package value

import (
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// A File is the argument of Load.
type File struct {
	Name    string // as it was written
	Path    string
	MaxSize int
}

func (*File) Kind() string                          { return "path" }
func (f *File) Format(env *Env, _ string) string    { return f.Brief(env) }
func (f *File) Brief(*Env) string                   { return word.Quote(f.Name, '"') }
func (*File) Summary(*Env) string                   { return "" }
func (*File) Hover(*Env, *markdown.Builder, string) {}
func (*File) Explain(*Env, *markdown.Builder)       {}
