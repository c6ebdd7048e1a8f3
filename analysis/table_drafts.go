package analysis

import (
	"maps"
	"slices"
	"sort"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
	"regalia/syntax"
)

// A draft is new items for a part of an automaton. It has one paragraph for the automaton as a whole
// and then one for each state, so that every comment can stay with what it was about.
type draft struct {
	replaces   Span
	paragraphs []paragraph
	origins    []origin // in the order of the text
}

type paragraph struct {
	above, beside []string // comments
	lines         []string
}

// An origin says to which paragraph an item or a row has gone.
type origin struct {
	span      Span
	paragraph int
}

// draftTable drafts one table for all the items.
func (b *block) draftTable() *draft {
	d := &draft{replaces: compile.Cover(b.items[0].Span, b.items[len(b.items)-1].Span)}
	type row struct {
		name           string
		initial, final bool
		targets        map[string][]string // for each head
	}
	var rows []*row
	numbers, heads := map[string]int{}, map[string]bool{}
	number := func(state *syntax.Node) int {
		if _, known := numbers[state.Text]; !known {
			numbers[state.Text] = len(rows)
			rows = append(rows, &row{name: b.source(state), targets: map[string][]string{}})
		}
		return numbers[state.Text]
	}
	arcs := 0
	for _, item := range b.items {
		if item.Kind == syntax.StateList {
			d.origins = append(d.origins, origin{item.Span, 0})
			for _, i := range seq.Map(item.Children, number) {
				rows[i].initial = rows[i].initial || item.Text == "initial"
				rows[i].final = rows[i].final || item.Text == "final"
			}
			continue
		}
		from, targets := number(item.Children[0]), seq.Map(compile.TargetsOf(item.Children[1]), number)
		d.origins = append(d.origins, origin{item.Span, 1 + from})
		for _, label := range item.Children[2:] {
			head := columnHead(b.source(label))
			heads[head], arcs = true, arcs+len(targets)
			if max(arcs, len(rows)*len(heads)) > mostCells {
				return nil
			}
			for _, to := range targets {
				if !slices.Contains(rows[from].targets[head], rows[to].name) {
					rows[from].targets[head] = append(rows[from].targets[head], rows[to].name)
				}
			}
		}
	}
	columns := slices.Sorted(maps.Keys(heads))
	d.paragraphs = []paragraph{{lines: []string{spellRow("", columns)}}}
	for _, r := range rows {
		name := spellMarked(r.name, r.initial, r.final)
		cells := seq.Map(columns, func(head string) string { return spellTargets(r.targets[head]) })
		d.paragraphs = append(d.paragraphs, paragraph{lines: []string{spellRow(name, cells)}})
	}
	return d
}

// columnHead puts a label between backticks if its cell would be cut at a bar, or its column skipped.
func columnHead(label string) string {
	isBar := func(t syntax.Token) bool {
		return t.Kind == syntax.OperatorToken && strings.ContainsAny(label[t.Span.Start:t.Span.End], bars)
	}
	switch words := strings.Join(strings.Fields(label), " "); {
	case words != "subset" && words != "stands for" && !slices.ContainsFunc(syntax.Tokens(label), isBar):
		return label
	case strings.Contains(label, "`"):
		return "`` " + label + " ``"
	}
	return "`" + label + "`"
}

func spellMarked(state string, initial, final bool) string {
	if final {
		state = "* " + state
	}
	if initial {
		state = "-> " + state
	}
	return state
}

func spellRow(first string, cells []string) string {
	return "| " + first + " | " + strings.Join(cells, " | ") + " |"
}

func spellTargets(states []string) string {
	switch len(states) {
	case 0:
		return "-"
	case 1:
		return states[0]
	}
	return "{" + strings.Join(states, ", ") + "}"
}

// draftArrows drafts the items that say what a table does. What a skipped column holds becomes a comment.
func (b *block) draftArrows(table *syntax.Node) *draft {
	columns, rows := compile.TableParts(table)
	heads := Span{Start: table.Span.Start, End: plaintext.LineEnd(b.text, table.Span.Start)}
	d := &draft{replaces: table.Span, paragraphs: []paragraph{{}}, origins: []origin{{heads, 0}}}
	spell := func(state *syntax.Node) string {
		if slices.Contains(syntax.Keywords(syntax.ListKeyword), state.Text) {
			return word.Quote(state.Text, '"')
		}
		return b.source(state)
	}
	lists, arcs := map[string]string{}, 0
	for i, row := range rows {
		from, p := spell(row.Children[0]), paragraph{}
		var targets []string
		labels := map[string][]string{}
		for k, cell := range row.Children[1:] {
			if cell.Text != "" {
				p.above = append(p.above, "# "+from+": "+cell.Text)
			}
			arcs += len(cell.Children) * len(columns[k].Children)
			if arcs > mostCells {
				return nil
			}
			for _, to := range seq.Map(cell.Children, spell) {
				if labels[to] == nil {
					targets = append(targets, to)
				}
				for _, label := range columns[k].Children {
					labels[to] = append(labels[to], b.source(label))
				}
			}
		}
		for _, to := range targets {
			p.lines = append(p.lines, from+" -> "+to+" : "+strings.Join(labels[to], ", "))
		}
		initial, final := compile.Marks(row)
		if initial {
			lists["initial"] += " " + from
		}
		if final {
			lists["final"] += " " + from
		}
		if !initial && !final && targets == nil {
			p.lines = []string{"states " + from}
		}
		d.paragraphs, d.origins = append(d.paragraphs, p), append(d.origins, origin{row.Span, i + 1})
	}
	for _, keyword := range []string{"initial", "final"} {
		if lists[keyword] != "" {
			d.paragraphs[0].lines = append(d.paragraphs[0].lines, keyword+lists[keyword])
		}
	}
	return d
}

// statement returns the text of a statement with the draft in its place, not yet formatted.
func (d *draft) statement(text, lineBreak string) string {
	before, after := text[:d.replaces.Start], strings.TrimLeft(text[d.replaces.End:], " \t;")
	if strings.HasPrefix(after, "#") {
		after = after[plaintext.LineEnd(after, 0):]
	}
	d.placeComments(text[:len(text)-len(after)])
	var lines []string
	for _, p := range d.paragraphs {
		if last := len(p.beside) - 1; last >= 0 && p.lines != nil {
			p.lines[0], p.beside = p.lines[0]+"  "+p.beside[last], p.beside[:last]
		}
		lines = append(lines, slices.Concat(p.above, p.beside, p.lines)...)
	}
	if strings.TrimSpace(before[lineStart(before, len(before)):]) != "" {
		before = strings.TrimRight(before, " \t;") + lineBreak + "  "
	}
	if plaintext.LineEnd(after, 0) > 0 {
		after = lineBreak + "  " + after
	}
	// The lines are indented, or one that starts with a state such as `map` would start a statement.
	return before + strings.Join(lines, lineBreak+"  ") + after
}

// placeComments gives each comment of the replaced text to a paragraph: that of the item on its line,
// or else that of the next item.
func (d *draft) placeComments(text string) {
	for _, t := range syntax.Tokens(text) {
		if t.Kind != syntax.CommentToken || t.Span.Start < d.replaces.Start {
			continue
		}
		comment := text[t.Span.Start:t.Span.End]
		next := sort.Search(len(d.origins), func(i int) bool { return d.origins[i].span.Start > t.Span.Start })
		if last := d.origins[next-1]; next == len(d.origins) || last.span.End >= lineStart(text, t.Span.Start) {
			d.paragraphs[last.paragraph].beside = append(d.paragraphs[last.paragraph].beside, comment)
		} else {
			p := &d.paragraphs[d.origins[next].paragraph]
			p.above = append(p.above, comment)
		}
	}
}
