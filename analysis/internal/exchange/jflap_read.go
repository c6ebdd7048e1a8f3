package exchange

import (
	"cmp"
	"strconv"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/word"
)

// jflap reads both schemas. JFLAP 6 and 7 have one <structure> with a <type>. JFLAP 8 nests
// structures, each with a type attribute, and wraps an automaton in those of its editor.
func (r *loader) jflap(text string) (*Loaded, error) {
	root, err := r.parseXML(text, "structure")
	if err != nil {
		return nil, err
	}
	kind, line := root.field("type"), root.line
	if kind != "" {
		line = root.child("type").line
	}
	var points []*element
	for e := root; e != nil && isWrapper(kind); e = e.child("structure") {
		points = append(points, e.child("state_point_map").all("state_point")...)
		root, kind, line = e, e.attribute("type"), e.line
	}

	loaded := &Loaded{Format: "jflap"}
	j := &jflapReader{loader: r, version8: root.field("type") == ""}
	if j.version8 {
		loaded.Format = "jflap8"
	}
	j.declare(part(root, "input_alph"), part(root, "terminal_alph"), part(root, "variable_alph"))
	switch kind {
	case "fa":
		loaded.NFA, err = j.automaton7(cmp.Or(root.child("automaton"), root))
	case "fsa":
		loaded.NFA, err = j.automaton8(root, points, "fsa_trans")
	case "pda":
		loaded.Pushdown, loaded.Places, err = j.pushdownAutomaton(root, points)
	case "re":
		loaded.Expr, err = j.expression(root, root.child("expression"))
	case "regex":
		loaded.Expr, err = j.expression(root, part(root, "exp").child("exp"))
	case "grammar":
		loaded.Grammar, err = j.grammar(root)
	case "":
		err = unknownFormat()
	default:
		err = problem(line,
			"this JFLAP file holds %s (type %s); "+
				"only finite and pushdown automata, regular expressions and context-free grammars can be loaded",
			describeJFLAP(kind), quote(kind))
	}
	return loaded, err
}

// isWrapper reports whether a type of structure only holds another, as those of JFLAP 8's editor do.
func isWrapper(kind string) bool {
	return kind == "" || kind == "editor_panel" || strings.HasSuffix(kind, "_graph")
}

func describeJFLAP(kind string) string {
	switch kind {
	case "turing", "turingbb", "block_tm":
		return "a Turing machine"
	case "mealy", "mealy_machine":
		return "a Mealy machine"
	case "moore", "moore_machine":
		return "a Moore machine"
	case "lsystem":
		return "an L-system"
	}
	return "something else"
}

// part returns a component of a JFLAP 8 structure, or nil.
func part(e *element, kind string) *element {
	for _, child := range e.all("structure") {
		if child.attribute("type") == kind {
			return child
		}
	}
	return nil
}

type jflapReader struct {
	*loader

	version8 bool

	// JFLAP 8 declares its symbols, which can have several characters.
	symbols       map[string]bool
	longestSymbol int

	builder *automaton.Builder
	states  map[string]automaton.State // by id
	names   []string
	labels  []string
	places  map[automaton.State]Point
	initial int

	pushdown *pushdownReader // nil for a finite automaton

	ranges        []rangeArc
	leftByEpsilon map[automaton.State]bool
}

// A rangeArc is a transition of JFLAP 7 whose label is a range.
type rangeArc struct {
	line int
	to   automaton.State
}

func (j *jflapReader) automaton7(root *element) (*automaton.NFA, error) {
	j.start(nil)
	for _, e := range root.all("state") {
		p, err := j.addState(e.line, e.attribute("id"), e.attribute("name"), e.field("label"))
		if err != nil {
			return nil, err
		}
		j.setPlace(e.attribute("id"), e)
		if mark := e.child("initial"); mark != nil {
			j.setInitial(mark.line, p)
		}
		if e.child("final") != nil {
			j.builder.SetFinal(p)
		}
	}
	for _, e := range root.all("transition") {
		if err := j.addTransition(e, e.field("from"), e.field("to"), "read"); err != nil {
			return nil, err
		}
	}
	return j.finish(root.line), nil
}

func (j *jflapReader) automaton8(root *element, points []*element, transitionName string) (*automaton.NFA, error) {
	j.start(symbolsOf(part(root, "input_alph")))
	for _, e := range part(root, "state_set").all("state") {
		if _, err := j.addState(e.line, e.field("id"), e.field("name"), ""); err != nil {
			return nil, err
		}
	}
	for _, e := range points {
		j.setPlace(e.field("state"), e.child("point"))
	}
	for _, e := range part(root, "start_state").all("state") {
		if len(e.children) == 0 {
			continue // no start state was chosen
		}
		p, err := j.state(e.line, e.field("id"))
		if err != nil {
			return nil, err
		}
		j.setInitial(e.line, p)
	}
	for _, e := range part(root, "final_states").all("state") {
		p, err := j.state(e.line, e.field("id"))
		if err != nil {
			return nil, err
		}
		j.builder.SetFinal(p)
	}
	for _, e := range part(root, "transition_set").all(transitionName) {
		if err := j.addTransition(e, e.child("from").field("id"), e.child("to").field("id"), "input"); err != nil {
			return nil, err
		}
	}
	return j.finish(root.line), nil
}

func (j *jflapReader) start(letters []word.Letter) {
	j.builder = automaton.NewBuilder(j.budget, word.NewAlphabet(letters...))
	j.states = map[string]automaton.State{}
	j.places = map[automaton.State]Point{}
	j.leftByEpsilon = map[automaton.State]bool{}
}

func (j *jflapReader) addState(line int, id, name, label string) (automaton.State, error) {
	if id == "" {
		return 0, problem(line, "this state has no id")
	}
	if _, taken := j.states[id]; taken {
		return 0, problem(line, "two states have the id %s", quote(id))
	}
	j.states[id] = j.builder.AddState()
	j.names = append(j.names, cmp.Or(name, "q"+id))
	j.labels = append(j.labels, label)
	return j.states[id], nil
}

func (j *jflapReader) state(line int, id string) (automaton.State, error) {
	p, known := j.states[id]
	if !known {
		return 0, problem(line, "no state has the id %s", quote(id))
	}
	return p, nil
}

func (j *jflapReader) setInitial(line int, p automaton.State) {
	j.initial++
	if j.initial > 1 {
		j.warn(line, "%s is a further initial state; all count here, but JFLAP keeps only one", quote(j.names[p]))
	}
	j.builder.SetInitial(p)
}

func (j *jflapReader) addTransition(e *element, fromID, toID, labelName string) error {
	if fromID == "" || toID == "" {
		return problem(e.line, "a transition needs both <from> and <to>")
	}
	from, err := j.state(e.line, fromID)
	if err != nil {
		return err
	}
	to, err := j.state(e.line, toID)
	if err != nil {
		return err
	}
	if j.pushdown != nil {
		j.addTriple(e, from, to, labelName)
		return nil
	}
	label := e.child(labelName)
	if label == nil {
		j.warn(e.line, "this transition has no <%s>, so it reads ε", labelName)
		label = &element{line: e.line}
	}
	words, isRange := j.label(label.line, label.text())
	if isRange && len(words) > 0 {
		j.ranges = append(j.ranges, rangeArc{label.line, to})
	}
	for _, w := range words {
		if len(w) == 0 && from != to {
			j.leftByEpsilon[from] = true
		}
		j.budget.Spend(40 * len(w))
		j.builder.AddPath(from, w, to)
		for range len(w) - 1 {
			j.names = append(j.names, "mid"+strconv.Itoa(len(j.names)-len(j.states)+1))
			j.labels = append(j.labels, "")
		}
	}
	return nil
}

func (j *jflapReader) finish(line int) *automaton.NFA {
	if j.initial == 0 {
		j.warn(line, "no state is initial, so the automaton accepts nothing")
	}
	for _, arc := range j.ranges {
		if j.leftByEpsilon[arc.to] {
			j.warn(arc.line, "the ε-transitions from %s count here, but JFLAP's default simulator takes none "+
				"right after a range, and may reject words that need them", quote(j.names[arc.to]))
		}
	}
	names, labels, places := distinct(j.names), j.labels, j.places
	return j.builder.Build(automaton.Legend{
		Name:    func(p automaton.State) string { return names[p] },
		Meaning: func(p automaton.State, _ word.Notation) string { return labels[p] },
		Place: func(p automaton.State) (x, y float64, ok bool) {
			at, ok := places[p]
			return at.X, at.Y, ok
		},
	})
}
