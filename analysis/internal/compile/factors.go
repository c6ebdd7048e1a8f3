package compile

import "regalia/syntax"

// A factor is one piece of a catenation. The parser cannot tell `H(a)*` from `L(a)*`, so it is here
// that a name which applies takes the group after it.
type factor struct {
	tildes    []*syntax.Node
	atom      *syntax.Node
	arguments *syntax.Node // a Group, or nil
	suffixes  []*syntax.Node
}

// core returns the span of the atom and its arguments.
func (f factor) core() syntax.Span {
	if f.arguments != nil {
		return cover(f.atom.Span, f.arguments.Span)
	}
	return f.atom.Span
}

func factorOf(n *syntax.Node) factor {
	if n.Kind != syntax.Factor {
		return factor{atom: n}
	}
	at := 0
	for n.Children[at].Kind == syntax.Tilde {
		at++
	}
	return factor{tildes: n.Children[:at], atom: n.Children[at], suffixes: n.Children[at+1:]}
}

// factors splits a catenation, or any other node as a catenation of one.
func factors(n *syntax.Node, applies func(run *syntax.Node) bool) []factor {
	if n.Kind != syntax.Concat {
		return []factor{factorOf(n)}
	}
	all := make([]factor, 0, len(n.Children))
	for _, child := range n.Children {
		f := factorOf(child)
		if len(all) > 0 && f.atom.Kind == syntax.Group && len(f.tildes) == 0 {
			last := &all[len(all)-1]
			if last.atom.Kind == syntax.Run && last.arguments == nil && len(last.suffixes) == 0 && applies(last.atom) {
				last.arguments, last.suffixes = f.atom, f.suffixes
				continue
			}
		}
		all = append(all, f)
	}
	return all
}

// applies reports whether a run takes the group after it as its arguments. So that one mistake
// gives one diagnostic, a name with an error does, and so does a run that can only be one.
func (c *compiler) applies(run *syntax.Node) bool {
	class, named := c.classOf(run)
	if named {
		return class.Applies() || class == Unknown || class == Predicate || class == Function
	}
	if !syntax.IsName(run.Text) {
		return false
	}
	for _, ch := range c.characters(run) {
		if c.foreign(ch.letter, true) {
			return true
		}
	}
	return false
}
