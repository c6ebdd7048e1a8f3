package analysis

import (
	"slices"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/syntax"
)

// A Signature is one way to call something.
type Signature struct {
	Name       string
	Parameters []string
	Doc        string // Markdown
}

// SignatureHelp describes the call that a place is in.
type SignatureHelp struct {
	Signatures []Signature
	Active     int // the first signature that has enough parameters
	Argument   int // which argument the place is in, from 0
}

// SignatureAt returns the innermost call around an offset, or nil.
func (s *Snapshot) SignatureAt(offset int) *SignatureHelp {
	if s.oversized() {
		return nil
	}
	c := s.cursorAt(offset)
	if c.kind == syntax.TreeStatement || c.kind == syntax.TreeAutomatonStatement {
		return nil
	}
	for _, open := range slices.Backward(c.openings()) {
		if signatures := c.signatures(open); signatures != nil {
			active := slices.IndexFunc(signatures, func(s Signature) bool { return len(s.Parameters) > open.argument })
			if active < 0 {
				active = len(signatures) - 1
			}
			return &SignatureHelp{signatures, active, open.argument}
		}
	}
	return nil
}

func (c *cursor) signatures(open opening) []Signature {
	name := open.callee
	if b := c.builtinCalled(name); b != nil {
		return builtinSignatures(b, name)
	}
	switch d := c.visible(name); {
	case d == nil && name == "If" && open.formula:
		return []Signature{{name, []string{"condition", "then", "otherwise"},
			"The second formula where the first holds, and the third elsewhere."}}
	case d == nil:
	case d.Class == compile.Predicate || d.Class == compile.Function:
		return []Signature{{name, d.Parameters, "A " + d.Class.String() + " symbol."}}
	case d.Class.Applies():
		return []Signature{{name, []string{"E"}, "Applies the " + d.Class.String() + " to E."}}
	}
	return nil
}

func builtinSignatures(b *builtin.Builtin, name string) []Signature {
	signatures := make([]Signature, len(b.Signatures))
	for i, parameters := range b.Signatures {
		signatures[i] = Signature{Name: name, Doc: b.Doc}
		for _, p := range parameters {
			signatures[i].Parameters = append(signatures[i].Parameters, p.Name)
		}
	}
	return signatures
}
