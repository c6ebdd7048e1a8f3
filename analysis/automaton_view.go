package analysis

import (
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/internal/columns"
	"regalia/internal/seq"
	"regalia/syntax"
)

// largestView is the most transitions, or cells of a table, that are sent to an editor.
const largestView = 20_000

type automatonData struct {
	Nodes  []nodeData  `json:"nodes"`
	Arrows []arrowData `json:"arrows"`
	// Edits are the actions that [Snapshot.EditAutomaton] takes for it.
	Edits []EditAction `json:"edits"`
}

type nodeData struct {
	Name    string `json:"name"`
	Label   string `json:"label"`
	Meaning string `json:"meaning,omitempty"`
	Initial bool   `json:"initial,omitzero"`
	Final   bool   `json:"final,omitzero"`
	Rule    bool   `json:"rule,omitzero"`
	Place   *Point `json:"place,omitempty"`
	Spans   []Span `json:"ranges,omitempty"`
}

type arrowData struct {
	From     int      `json:"from"`
	To       int      `json:"to"`
	Lines    []string `json:"lines"`
	Letters  []string `json:"letters,omitempty"`
	Argument bool     `json:"argument,omitzero"`
	Spans    []Span   `json:"ranges,omitempty"`
	Written  string   `json:"written,omitempty"` // its labels, as the source has them

	Inner []exchange.InnerState `json:"inner,omitempty"`
}

// A Point is a place in a picture, in pixels, with y downwards.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

func checkViewSize(size int) {
	if size > largestView {
		problem.Raise(problem.TooLarge, problem.Whole, "this automaton is too large to show; it can still be exported")
	}
}

// diagramOf builds a construction, which must be small enough to look at.
func diagramOf(env *value.Env, v value.Value, c construction) *exchange.Diagram {
	m := value.AsMachine(env, c.build(env, v), 0)
	checkViewSize(max(m.Size().States, m.Size().Drawn()))
	return m.Diagram(env)
}

// drawingOf returns an automaton for an editor to draw, without the places of its text.
func drawingOf(d *exchange.Diagram) automatonData {
	drawing := d.Drawing()
	data := automatonData{Arrows: seq.Map(drawing.Arrows, func(a exchange.Arrow) arrowData {
		return arrowData{From: a.From, To: a.To, Lines: a.Lines, Letters: a.Letters, Argument: a.Argument}
	})}
	for i, n := range drawing.Nodes {
		node := nodeData{
			Name: n.Name, Label: n.Label, Meaning: n.Meaning, Initial: n.Initial, Final: n.Final, Rule: n.Rule,
		}
		if at, placed := d.Places[i]; placed {
			node.Place = new(Point(at))
		}
		data.Nodes = append(data.Nodes, node)
	}
	return data
}

func (t target) automatonView(r *compile.Run, v value.Value, construction string) automatonData {
	c := choose(r.Env, v, construction)
	d := diagramOf(r.Env, v, c)
	data := drawingOf(d)
	if st, written := t.writtenAutomaton(); written && c.name == asWritten {
		data.Edits = editsFor(st.Kind())
		data.joinWords(d, len(statesOf(st.Unit)))
		data.locate(st, d)
	} else if d.Places != nil {
		data.joinWords(d, len(d.Places))
	}
	return data
}

// joinWords draws each label of several letters as its author did: on one arrow between two of the first states.
func (data *automatonData) joinWords(d *exchange.Diagram, named int) {
	if arrows, ok := d.WordArrows(named); ok {
		data.Nodes = data.Nodes[:named]
		data.Arrows = seq.Map(arrows, func(a exchange.WordArrow) arrowData {
			return arrowData{From: a.From, To: a.To, Lines: a.Lines, Letters: a.Letters, Inner: a.Inner}
		})
	}
}

// writtenAutomaton returns the statement of a target whose states and transitions are spelled out.
func (t target) writtenAutomaton() (statement, bool) {
	if editsFor(t.unit.Kind()) == nil {
		return statement{}, false
	}
	return t.snapshot.statement(slices.Index(t.snapshot.program.Units, t.unit)), true
}

// locate finds the text of each node and arrow.
func (data *automatonData) locate(st statement, d *exchange.Diagram) {
	numbers := map[string]int{}
	for p, s := range d.States {
		numbers[s.Name] = p
	}
	for _, o := range st.Occurrences {
		if p, known := numbers[o.Name]; known && o.Class == compile.State {
			data.Nodes[p].Spans = append(data.Nodes[p].Spans, o.Span.Shift(st.offset))
		}
	}
	arrows := map[[2]int]*arrowData{}
	for i, a := range data.Arrows {
		arrows[[2]int{a.From, a.To}] = &data.Arrows[i]
	}
	for _, w := range writtenArrows(st.Statement.Root.Children[1:]) {
		if a := arrows[[2]int{numbers[w.from], numbers[w.to]}]; a != nil {
			a.Spans = append(a.Spans, w.span.Shift(st.offset))
			for _, label := range w.labels {
				a.Written = strings.TrimPrefix(a.Written+", "+st.Source(label.Span), ", ")
			}
		}
	}
	rules := map[string][]Span{}
	for _, item := range st.Statement.Root.Children[1:] {
		if item.Kind == syntax.TreeRule {
			key := strings.Join(seq.Map(item.Children, func(n *syntax.Node) string { return n.Text }), "\x00")
			rules[key] = append(rules[key], item.Span.Shift(st.offset))
		}
	}
	if d.Kind != exchange.Tree {
		return
	}
	for i, rule := range d.Transitions {
		names := seq.Map(append(slices.Clone(rule.Children), rule.To), func(p int) string { return d.States[p].Name })
		data.Nodes[len(d.States)+i].Spans = rules[string(rule.Letter)+"\x00"+strings.Join(names, "\x00")]
	}
}

type tableData struct {
	Heads []string   `json:"heads"`
	Rows  []tableRow `json:"rows"` // one for each state
	Text  string     `json:"text"` // the same, aligned in a fixed width
}

type tableRow struct {
	Label   string   `json:"label"`
	Meaning string   `json:"meaning,omitempty"`
	Initial bool     `json:"initial,omitzero"`
	Final   bool     `json:"final,omitzero"`
	Cells   []string `json:"cells"`
}

func tableView(env *value.Env, v value.Value, construction string) tableData {
	d := diagramOf(env, v, choose(env, v, construction))
	heads, cells := d.Table(env.B)
	checkViewSize(len(heads) * len(cells))
	data := tableData{Heads: heads}
	lines := [][]string{slices.Concat([]string{"", "state"}, heads, []string{""})}
	for p, n := range d.Drawing().Nodes[:len(d.States)] {
		data.Rows = append(data.Rows, tableRow{n.Label, n.Meaning, n.Initial, n.Final, cells[p]})
		marks := map[bool]string{true: "→"}[n.Initial] + map[bool]string{true: "*"}[n.Final]
		lines = append(lines, slices.Concat([]string{marks, n.Label}, cells[p], []string{n.Meaning}))
		if n.Meaning != "" {
			lines[0][len(lines[0])-1] = "stands for"
		}
	}
	data.Text = aligned(lines)
	return data
}

// aligned pads the cells of some rows of equal length, so that their columns line up in a fixed width.
func aligned(rows [][]string) string {
	widths := map[int]int{}
	for _, row := range rows {
		for column, cell := range row {
			widths[column] = max(widths[column], columns.Width(cell))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		line := ""
		for column, cell := range row {
			line += cell + strings.Repeat(" ", widths[column]-columns.Width(cell)+2)
		}
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}
