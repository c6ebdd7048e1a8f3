package markdown

// The most that is drawn beside worked steps: of one automaton, and of figures in one document.
const (
	MaxFigureStates      = 100
	MaxFigureTransitions = 400
	maxFigures           = 24
)

// A Figure is an automaton that an editor draws beside a table of worked steps. Markdown leaves it out.
type Figure struct {
	// Automaton is of any kind that package exchange draws.
	Automaton any
	// Grows says that a part which some scene lights is missing until then.
	Grows bool
	// Meanings says that each state is labelled with what it stands for, beside its name.
	Meanings bool
	Scenes   []Scene
	// Block is the index of the table, or else the paragraph, that it goes with. [Builder.Illustrate] sets it.
	Block int
}

// A Scene is one step of a figure.
type Scene struct {
	Caption Prose
	// Rows are those of the table that the step works out.
	Rows []int
	// Lit is what the step is about, and Causes is what that follows from.
	Lit, Causes Parts
	// Classes, if not nil, gives each state a number, which is drawn as a colour.
	Classes []int
}

// Parts are some states and transitions, numbered as in the automaton's diagram.
type Parts struct{ States, Transitions []int }

// Illustrated returns a builder that also keeps its blocks and its figures.
func Illustrated() *Builder { return &Builder{illustrated: true} }

// Illustrate adds a figure to the last table of the section, or else to the last paragraph. It calls draw only if
// the document keeps figures, and an automaton of that size can be looked at.
func (r *Builder) Illustrate(states, transitions int, draw func() Figure) {
	fits := 0 < states && states <= MaxFigureStates && transitions <= MaxFigureTransitions
	if !r.illustrated || !fits || len(r.figures) == maxFigures {
		return
	}
	figure := draw()
	figure.Block = len(r.blocks) - 1
	for i := figure.Block; i >= 0 && r.blocks[i].Kind != headingBlock; i-- {
		if r.blocks[i].Kind == tableBlock {
			figure.Block = i
			break
		}
	}
	if len(figure.Scenes) > 0 {
		r.figures = append(r.figures, figure)
	}
}

// Figures returns those of an [Illustrated] document, in order.
func (r *Builder) Figures() []Figure { return r.figures }
