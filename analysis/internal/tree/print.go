package tree

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/bitset"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
)

const (
	// briefLength is about the most characters of a tree that a message can show on one line.
	briefLength = 100
	// maxListed is the most members of a set, or children of a rule, that are shown.
	maxListed = 24
	// maxTextLength is where String cuts a tree: more than any file holds, and little memory.
	maxTextLength = 1 << 24
	// maxCounted is the largest size that messages give exactly, well short of where sizes saturate.
	maxCounted = 1_000_000_000
)

// String spells the tree as g(a, f(b)). One that would take many megabytes ends in "…".
func (t *Tree) String() string { return t.text(maxTextLength) }

// Brief spells the tree for a message. A large one is cut, and followed by its size.
func (t *Tree) Brief() string {
	text := t.text(briefLength)
	if !strings.HasSuffix(text, "…") {
		return text
	}
	if size := t.Size(); size <= maxCounted {
		return fmt.Sprintf("%s (%s)", text, markdown.Count(size, "node"))
	}
	return text + " (more than a billion nodes)"
}

func (t *Tree) text(limit int) string {
	return spell(t, limit, (*Tree).subtrees, func(t *Tree, gap int) string {
		return punctuate(t.Symbol.String, len(t.Children), gap)
	})
}

// Format spells a plain expression so that it parses back. A name that it uses at two ranks is quoted,
// which tells the reader of the file that this is meant.
func (e *Expr) Format(b *budget.Budget) string {
	b.CheckSize(e.size)
	b.Spend(e.size)
	ranks := map[string]int{} // how many each name has
	for _, f := range e.Symbols() {
		ranks[f.Name]++
	}
	label := func(e *Expr) string {
		if ranks[e.symbol.Name] > 1 {
			return word.Quote(e.symbol.Name, '\'')
		}
		return e.label()
	}
	return spell(e, math.MaxInt, (*Expr).operands, func(e *Expr, gap int) string {
		text := e.gap(gap, label)
		b.Spend(2 + len(text)/2)
		return text
	})
}

// Brief spells any expression in at most the given number of characters.
func (e *Expr) Brief(limit int) string {
	return spell(e, limit, (*Expr).operands, func(e *Expr, gap int) string { return e.gap(gap, (*Expr).label) })
}

// spell writes a nested value, in which gap gives the text before each child and after the last.
// Past most characters it stops, and ends the text in "…".
func spell[N any](root N, limit int, children func(N) []N, gap func(N, int) string) string {
	type frame struct {
		node N
		next int
	}
	var out strings.Builder
	length := 0
	for stack := []frame{{node: root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		text := gap(top.node, top.next)
		out.WriteString(text)
		length += utf8.RuneCountInString(text)
		if length > limit {
			return markdown.Cut(out.String(), limit)
		}
		if below := children(top.node); top.next < len(below) {
			top.next++
			stack = append(stack, frame{node: below[top.next-1]})
		} else {
			seq.Pop(&stack)
		}
	}
	return out.String()
}

// punctuate returns the text before the given child of f(…, …), or after the last.
func punctuate(name func() string, children, gap int) string {
	switch {
	case children == 0:
		return name()
	case gap == 0:
		return name() + "("
	case gap == children:
		return ")"
	}
	return ", "
}

// gap returns the text before operand i of e, or after the last.
func (e *Expr) gap(i int, label func(*Expr) string) string {
	text := ""
	switch {
	case e.op == opEmpty:
		return "∅"
	case e.op == opAutomaton:
		return fmt.Sprintf("⟨automaton of %s⟩", markdown.Count(e.automaton.States(), "state"))
	case e.op == opApply:
		return punctuate(func() string { return label(e) }, len(e.args), i)
	case e.op == opSum && 0 < i && i < len(e.args):
		text = " + "
	case e.op == opProduct && i == 1:
		text = " ._" + label(e) + " "
	case e.op == opClosure && i == 1:
		text = "*_" + label(e)
	}
	if i > 0 && e.needsBrackets(i-1) {
		text = ")" + text
	}
	if i < len(e.args) && e.needsBrackets(i) {
		text += "("
	}
	return text
}

// needsBrackets reports whether operand i of a sum, product or closure must stand in brackets.
func (e *Expr) needsBrackets(i int) bool {
	switch e.args[i].op {
	case opSum:
		return e.op != opSum || i > 0
	case opProduct:
		return e.op == opClosure || e.op == opProduct && i == 1
	}
	return false
}

// label spells the symbol of e, with its mark if it has one: f₁.
func (e *Expr) label() string {
	if e.mark == 0 {
		return e.symbol.String()
	}
	return e.symbol.String() + word.Subscript(e.mark)
}

// list spells n items with commas, and a count in place of the end of a long list.
func list(n int, item func(int) string) string {
	return strings.Join(plaintext.AbridgeFunc(n, maxListed, item), ", ")
}

// spellSet spells a set as {p, q}.
func spellSet(s bitset.Set, name func(int) string) string {
	var shown []int
	for member := range s.All {
		shown = append(shown, member)
		if len(shown) == maxListed {
			break
		}
	}
	return "{" + list(s.Count(), func(i int) string { return name(shown[i]) }) + "}"
}

// applied spells f(x, y), or the constant f.
func applied(f Symbol, child func(int) string) string {
	if f.Rank == 0 {
		return f.String()
	}
	return f.String() + "(" + list(f.Rank, child) + ")"
}
