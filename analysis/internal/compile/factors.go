package compile

import "regalia/syntax"

// A Factor is one piece of a catenation. The parser cannot tell `H(a)*` from `L(a)*`, so it is here
// that a name which applies takes the group after it.
type Factor struct {
	Tildes    []*syntax.Node
	Atom      *syntax.Node
	Arguments *syntax.Node // a Group, or nil
	Suffixes  []*syntax.Node
}

// Core returns the span of the atom and its arguments.
func (f Factor) Core() syntax.Span {
	if f.Arguments != nil {
		return Cover(f.Atom.Span, f.Arguments.Span)
	}
	return f.Atom.Span
}

func factorOf(n *syntax.Node) Factor {
	if n.Kind != syntax.Factor {
		return Factor{Atom: n}
	}
	at := 0
	for n.Children[at].Kind == syntax.Tilde {
		at++
	}
	return Factor{Tildes: n.Children[:at], Atom: n.Children[at], Suffixes: n.Children[at+1:]}
}

// Factors splits a catenation, or any other node as a catenation of one.
func Factors(n *syntax.Node, applies func(run *syntax.Node) bool) []Factor {
	if n.Kind != syntax.Concat {
		return []Factor{factorOf(n)}
	}
	all := make([]Factor, 0, len(n.Children))
	for _, child := range n.Children {
		f := factorOf(child)
		if len(all) > 0 && f.Atom.Kind == syntax.Group && len(f.Tildes) == 0 {
			last := &all[len(all)-1]
			bare := last.Atom.Kind == syntax.Run && last.Arguments == nil && len(last.Suffixes) == 0
			if bare && applies(last.Atom) {
				last.Arguments, last.Suffixes = f.Atom, f.Suffixes
				continue
			}
		}
		all = append(all, f)
	}
	return all
}

// Applies reports whether a run takes the group after it as its arguments. So that one mistake
// gives one diagnostic, a name with an error does, and so does a run that can only be one.
func (c *Compiler) Applies(run *syntax.Node) bool {
	class, named := c.ClassOf(run)
	if named {
		return class.Applies() || class == Unknown || class == Predicate || class == Function
	}
	if !syntax.IsName(run.Text) {
		return false
	}
	for _, ch := range c.Characters(run) {
		if c.Foreign(ch.Letter, true) {
			return true
		}
	}
	return false
}
