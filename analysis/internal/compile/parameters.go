package compile

import (
	"slices"

	"regalia/syntax"
)

// Parameters are the names that stand for any word within a span of a statement.
type Parameters struct {
	Names []string
	Span  syntax.Span
}

// WithParameters calls f with the parameters in force.
func (c *Compiler) WithParameters(p Parameters, f func()) {
	outer := c.parameters
	c.parameters = p
	f()
	c.parameters = outer
}

// Parameters returns those in force, and whether the compiler is in a body that has them.
func (c *Compiler) Parameters() (Parameters, bool) {
	return c.parameters, c.parameters.Span != syntax.Span{}
}

// ParameterIndex returns the place of a parameter that is in force, or -1.
func (c *Compiler) ParameterIndex(name string) int { return slices.Index(c.parameters.Names, name) }
