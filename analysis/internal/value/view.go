package value

// A Pictured value has pictures of its own, beside the automata that every language gets.
type Pictured interface {
	Value
	// Views lists them, the best first. It computes nothing.
	Views() []View
}

// A View is one picture of a value, as data for an editor to draw.
type View struct {
	// Kind names the view in the protocol, as in "automaton".
	Kind string
	// Data returns plain data, with tags for JSON.
	Data func(env *Env, question ViewQuestion) any
}

// A ViewQuestion is what the user has chosen in a view.
type ViewQuestion struct {
	Element *Element // the word or the tree that was typed, or nil
	Options []byte   // JSON whose shape the view defines, or nil
}
