package proof

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// maxLines is where one listing of a proof is cut. It is far above the length of a table elsewhere,
// since a reader needs all of a proof to verify it.
const maxLines = 2000

// An explainer writes the steps of one proof.
type explainer struct {
	b        *budget.Budget
	out      *markdown.Builder
	notation word.Notation
}

// Explain writes a valid proof step by step, with all that a reader needs to verify it.
func Explain(b *budget.Budget, out *markdown.Builder, n word.Notation, p Problem, proof Proof) {
	e := &explainer{b, out, n}
	number := 0
	var waiting []int // for each open problem, the step that left it
	err := replay(b, p, proof, func(step Step, p Problem, left []Problem) {
		number++
		out.Heading("Step %d: %s", number, markdown.Prose(step.method()))
		if len(waiting) > 0 {
			if origin := seq.Pop(&waiting); origin != number-1 {
				out.Text("This takes up another group of pairs from step %d.", origin)
			}
		}
		step.explain(e, p)
		for range left {
			waiting = append(waiting, number)
		}
		switch {
		case len(waiting) == 0:
			out.Text("Nothing is left that could go on for ever, so the system **terminates**.")
		case len(left) == 0:
			out.Text("That settles this group of pairs.")
		}
	})
	if err != nil {
		panic("explaining a proof that is not valid: " + err.Error())
	}
}

// Explain lists each rewrite of a valid loop.
func (l Loop) Explain(b *budget.Budget, out *markdown.Builder, n word.Notation, p Problem) {
	e := &explainer{b, out, n}
	var rows [][]string
	last, err := l.replay(b, p, func(w Word, rewrite Rewrite) {
		if len(rows) < maxLines {
			r := p.Rules[rewrite.Rule]
			marked := e.bracketed(p.Alphabet, w, rewrite.At, len(r.Left))
			rows = append(rows, []string{marked, "by " + e.rule(p.Alphabet, r)})
		}
	})
	if err != nil {
		panic("explaining a loop that is not valid: " + err.Error())
	}
	out.Heading("A loop")
	out.Text("Brackets mark the left side that each step replaces.")
	e.list(len(l.Rewrites), func(i int) []string { return rows[i] })
	out.Text("The result holds the first word again, in brackets here. " +
		"So the same steps can be repeated for ever, and the system **does not terminate**.")
	out.Code("", e.bracketed(p.Alphabet, last, l.Again, len(l.Start)))
}

// list writes so many rows in aligned columns.
func (e *explainer) list(rows int, row func(i int) []string) {
	if rows == 0 {
		return
	}
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for i := range min(rows, maxLines) {
		line := strings.Join(row(i), "\t")
		e.b.Spend(entrySteps + 2*len(line))
		fmt.Fprintln(columns, line)
	}
	columns.Flush()
	lines := strings.Split(text.String(), "\n")
	lines = seq.Map(lines, func(line string) string { return strings.TrimRight(line, " ") })
	e.out.Code("", strings.Join(lines, "\n"))
	if rows > maxLines {
		e.out.Text("… and %s.", markdown.Count(rows-maxLines, "more line"))
	}
}

// listRules writes each rule, and beside it the remarks on it.
func (e *explainer) listRules(p Problem, remarks func(i int, r Rule) []string) {
	e.list(len(p.Rules), func(i int) []string {
		return append([]string{e.rule(p.Alphabet, p.Rules[i])}, remarks(i, p.Rules[i])...)
	})
}

func noRemarks(int, Rule) []string { return nil }

func (e *explainer) rule(alphabet *Alphabet, r Rule) string {
	return alphabet.spell(e.notation, r.Left) + " -> " + alphabet.spell(e.notation, r.Right)
}

// bracketed spells w with brackets round so many letters from the given place.
func (e *explainer) bracketed(alphabet *Alphabet, w Word, at, length int) string {
	context := func(u Word) string {
		if len(u) == 0 {
			return ""
		}
		return alphabet.spell(e.notation, u)
	}
	return context(w[:at]) + "⟨" + alphabet.spell(e.notation, w[at:at+length]) + "⟩" + context(w[at+length:])
}

// spell writes a word in full.
func (al *Alphabet) spell(n word.Notation, w Word) string {
	switch {
	case len(w) == 0:
		return "ε"
	case al.base == nil:
		return n.Word(seq.Map(w, func(a Letter) word.Letter { return al.letters[a] }))
	case al.tiles != nil:
		return strings.Join(seq.Map(w, func(tile Letter) string { return al.tileName(n, tile) }), "")
	case int(w[0]) < al.base.Size:
		return al.base.spell(n, w)
	}
	marked := al.base.spell(n, Word{w[0] - Letter(al.base.Size)}) + "♯"
	if len(w) == 1 {
		return marked
	}
	return marked + al.base.spell(n, w[1:])
}

// numbersTiles reports whether tiles go by their numbers. Tiles of tiles would be too long to read.
func (al *Alphabet) numbersTiles() bool { return al.base.base != nil }

func (al *Alphabet) tileName(n word.Notation, tile Letter) string {
	if al.numbersTiles() {
		return fmt.Sprintf("[%d]", tile+1)
	}
	return "[" + al.spellTile(n, tile) + "]"
}

func (al *Alphabet) spellTile(n word.Notation, tile Letter) string {
	var before, after string
	var letters Word
	for _, a := range al.tiles[tile] {
		switch a {
		case beginMark:
			before += "◁"
		case endMark:
			after += "▷"
		default:
			letters = append(letters, a)
		}
	}
	if len(letters) == 0 {
		return before + after
	}
	return before + al.base.spell(n, letters) + after
}

func (al *Alphabet) spellLetter(n word.Notation, a Letter) string { return al.spell(n, Word{a}) }
