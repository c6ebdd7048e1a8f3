package regex

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
)

// show spells e for a code span.
func show(n word.Notation, e *Expr) string { return e.Brief(n, markdown.MaxSpan) }

// A table keeps the rows that will be shown, and counts the others.
type table struct {
	rows  [][]string
	total int
}

func (t *table) add(row func() []string) {
	t.total++
	if len(t.rows) < markdown.MaxRows {
		t.rows = append(t.rows, row())
	}
}

func (t *table) write(r *markdown.Builder, heads ...string) { r.Table(heads, t.rows, t.total) }

// setOf spells items as {x, y}, with a count in place of the end of a long list.
func setOf[T any](items []T, spell func(T) string) string {
	const most = 24
	if len(items) == 0 {
		return "∅"
	}
	return "{" + strings.Join(plaintext.Abridge(items, most, spell), ", ") + "}"
}

// ExplainThompson shows the part of [Thompson]'s automaton that each subexpression adds.
func ExplainThompson(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr) {
	var parts table
	var fragments []fragment
	a := buildThompson(b, e, func(f fragment) {
		if len(fragments) < 2*markdown.MaxFigureStates {
			fragments = append(fragments, f)
		}
		parts.add(func() []string {
			return []string{show(n, f.expr), strconv.Itoa(int(f.in)), strconv.Itoa(int(f.out))}
		})
	})
	r.Heading("Thompson's automaton of %s", show(n, e))
	r.Text("Each subexpression gets a part with one way in and one way out. A letter, `ε` or `∅` is two states. " +
		"A union adds two, with `ε`-edges to and from both operands. A catenation joins its parts by `ε`-edges. " +
		"A star adds two, with `ε`-edges to enter, leave, skip and repeat its operand.")
	parts.write(r, "subexpression", "in", "out")
	a.Illustrate(r, func() markdown.Figure {
		figure := markdown.Figure{Grows: true}
		for row, f := range fragments {
			caption := markdown.Format("The part for %s leads from %s to %s.",
				show(n, f.expr), a.Name(f.in), a.Name(f.out))
			figure.Scenes = append(figure.Scenes, markdown.Scene{Caption: caption, Rows: []int{row}, Lit: f.parts(a)})
		}
		return figure
	})
	r.Heading("The automaton")
	automaton.ExplainWhole(r, n, a, "This is the whole automaton.")
}

// parts returns all that lies between the way in and the way out.
func (f fragment) parts(a *automaton.NFA) markdown.Parts {
	inner := []automaton.State{f.in}
	for i := 0; i < len(inner); i++ {
		for _, e := range a.Edges(inner[i]) {
			if e.To != f.out && !slices.Contains(inner, e.To) {
				inner = append(inner, e.To)
			}
		}
	}
	leavesInner := func(from automaton.State, _ automaton.Edge) bool { return slices.Contains(inner, from) }
	return markdown.Parts{
		States:      automaton.Numbered(append(inner, f.out)...),
		Transitions: a.TransitionsWhere(leavesInner),
	}
}

// ExplainPosition shows the positions of e, First, Last and Follow, and the automaton they make.
func ExplainPosition(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr) {
	a, letters := buildPosition(b, e)
	r.Heading("The position automaton of %s", show(n, e))
	writeFollowers(b, r, n, e, a, letters)
	r.Text("The states are a start and the positions. A letter leads from the start to its positions in First, " +
		"and from a position to its positions in Follow. Those in Last are final, " +
		"and so is the start if `ε` is in the language.")
	automaton.ExplainTable(r, n, a)
}

// ExplainFollow shows the positions of e, and which of them [Follow] merges.
func ExplainFollow(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr) {
	a, letters := buildPosition(b, e)
	r.Heading("The follow automaton of %s", show(n, e))
	writeFollowers(b, r, n, e, a, letters)
	r.Text("First is what follows the start. Positions become one state when the same positions follow them, " +
		"and a word can end at all of them or at none.")
	automaton.ExplainTable(r, n, mergeFollowers(b, a, letters))
}

func writeFollowers(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr, a *automaton.NFA,
	letters positions) {
	r.Text("Number the letters, so that each is a position of its own:")
	r.Code("", linearize(b, n, e, letters))
	var last []automaton.State
	var follow table
	for p := automaton.State(1); int(p) < a.States(); p++ {
		if a.Final(p) {
			last = append(last, p)
		}
		follow.add(func() []string { return []string{letters.name(p, n), letters.set(followers(a, p), n)} })
	}
	holds := markdown.Prose("is not")
	if a.Final(0) {
		holds = "is"
	}
	r.Text("A word starts in First = %s, and ends in Last = %s. `ε` %s in the language.",
		letters.set(followers(a, 0), n), letters.set(last, n), holds)
	if follow.total > 0 {
		follow.write(r, "position", "Follow")
	}
}

// linearize spells e with its powers written out and its letters numbered.
func linearize(b *budget.Budget, n word.Notation, e *Expr, letters positions) string {
	const longest = 2 * markdown.MaxSpan
	written := rewrite(b, e, func(e *Expr, of func(*Expr) *Expr) *Expr {
		if e.Op != OpRepeat {
			return nil
		}
		list, required := factors(b, e)
		if len(list) > longest { // the rest would be cut
			list, required = list[:longest], min(required, longest)
		}
		b.Spend(2 * nodeSteps * len(list))
		list = seq.Map(list, of)
		for last := len(list) - 1; last >= required; last-- {
			list = append(list[:last], Optional(Concat(append([]*Expr(nil), list[last:]...)...)))
		}
		return Concat(list...)
	})
	p := &printer{Printer: n.Printer(), notation: n, most: 4 * longest}
	var position automaton.State
	p.mark = func(word.Letter) {
		position++
		p.text(letters.name(position, n))
	}
	p.print(written, LevelAny)
	return markdown.Cut(p.String(), longest)
}

// ExplainDerived shows the table of partial derivatives that makes [Derived]'s automaton.
func ExplainDerived(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr) {
	a := Derived(b, e)
	r.Heading("The derived-term automaton of %s", show(n, e))
	r.Text("The partial derivative of a term by a letter is a set of terms: " +
		"what may be left to read after that letter. " +
		"Start from the expression, and derive each new term by each letter.")
	term := func(edge automaton.Edge) string { return a.Meaning(edge.To, n) }
	var terms table
	for p := range automaton.State(a.States()) {
		terms.add(func() []string {
			cells := []string{a.Meaning(p, n)}
			for label := range automaton.Label(min(len(a.Alphabet()), markdown.MaxColumns)) {
				cells = append(cells, setOf(automaton.Follow(a, p, label), term))
			}
			return cells
		})
	}
	heads := seq.Map(a.Alphabet(), func(a word.Letter) string { return "by " + n.Letter(a) })
	terms.write(r, append([]string{"term"}, heads...)...)
	r.Text("The terms are the states, and those that hold `ε` are final.")
	automaton.ExplainTable(r, n, a)
}

// ExplainDerivative shows what each letter of u and v leaves of e, on the way to [Derivative].
func ExplainDerivative(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr, u, v word.Word) {
	if len(v) == 0 {
		r.Heading("The derivative of %s by %s", show(n, e), n.Brief(u))
	} else {
		r.Heading("The derivative of %s by %s on the left and %s on the right", show(n, e), n.Brief(u), n.Brief(v))
	}
	if !e.Plain() || Wide(e) {
		why := markdown.Prose("Partial derivatives have no rule for `&`, `-`, `~` or an automaton.")
		if e.Plain() {
			why = "Partial derivatives take letters one by one, and a class here has too many."
		}
		r.Text("%s So run the automaton of the whole expression over the letters to remove, "+
			"and keep what it accepts from there:", why)
		writeResult(r, n, Spell(b, Derivative(b, e, u, v)))
		return
	}
	r.Text("Remove one letter at a time. Each leaves a set of terms: what may be left to read.")
	t := NewTerms(b)
	spell := func(terms []Term) string {
		return setOf(terms, func(x Term) string { return t.Brief(x, n, meaningLength) })
	}
	var steps table
	x := t.Of(e)
	steps.add(func() []string { return []string{"", "", spell([]Term{x})} })
	result := t.sum(t.peel(x, u, v, func(from side, a word.Letter, terms []Term) {
		steps.add(func() []string {
			return []string{n.Letter(a), [...]string{left: "left", right: "right"}[from], spell(terms)}
		})
	}))
	steps.write(r, "letter", "from the", "terms")
	r.Text("The derivative is the union of the last terms:")
	writeResult(r, n, result)
}

func writeResult(r *markdown.Builder, n word.Notation, e *Expr) {
	const longest = 2000 // characters: half a screen
	r.Code("rgl", e.Brief(n, longest))
}

// ExplainSimplify shows the subexpressions that [Simplify] rewrites, innermost first.
func ExplainSimplify(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr) {
	r.Heading("Simplifying %s", show(n, e))
	var steps table
	o := simplify(b, e, func(before, after *Expr) {
		b.Spend(2 * min(before.Size(), markdown.MaxSpan))
		if from, to := show(n, before), show(n, after); from != to {
			steps.add(func() []string { return []string{from, to} })
		}
	})
	if steps.total > 0 && o.direct != e {
		r.Text("Work from the inside out. Each row keeps the language.")
		steps.write(r, "subexpression", "becomes")
		r.Text("That leaves:")
	} else {
		r.Text("No law shortens any part of it:")
	}
	writeOutcome(r, n, o)
}

// writeOutcome shows what a method gave, and how that led to the result if they differ.
func writeOutcome(r *markdown.Builder, n word.Notation, o outcome) {
	if o.direct != nil {
		writeResult(r, n, o.direct)
	}
	switch {
	case o.direct != nil && show(n, o.direct) == show(n, o.best):
		return
	case o.how != "":
		r.Text("%s gives a clearer expression for the same language:", markdown.Prose(o.how))
	default:
		r.Text("That reads better as:")
	}
	writeResult(r, n, o.best)
}

// ExplainImages writes what a map sends each letter to.
func ExplainImages(r *markdown.Builder, n word.Notation, name string, images map[word.Letter]*Expr) {
	r.Heading("The map %s", name)
	var rows table
	for _, a := range slices.Sorted(maps.Keys(images)) {
		rows.add(func() []string { return []string{n.Letter(a), show(n, images[a])} })
	}
	rows.write(r, "letter", "image")
}

// ExplainSubstitute works through [Substitute] on a plain expression, from its letters up.
func ExplainSubstitute(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr, images map[word.Letter]*Expr) {
	r.Heading("The image of %s", show(n, e))
	r.Text("A map passes through union, catenation and iteration. So each letter is replaced by its image.")
	var rows table
	seen := map[string]bool{}
	var visit func(*Expr)
	visit = func(part *Expr) {
		b.Spend(markdown.MaxSpan)
		text := show(n, part)
		if part != e && (seen[text] || len(seen) == markdown.MaxRows) {
			return
		}
		seen[text] = true
		for _, sub := range part.Subs {
			visit(sub)
		}
		rows.add(func() []string { return []string{text, show(n, Substitute(b, part, images))} })
	}
	visit(e)
	rows.write(r, "subexpression", "image")
}
