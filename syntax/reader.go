package syntax

import "slices"

// A reader turns statements into trees, one after another. It is not shared between goroutines.
type reader struct {
	outline
	longPart int
	onTrial  bool    // the text is a guess at a mended one, so its own errors need no more guesses
	trial    *reader // reads such guesses; made on first need

	shapes map[string]any // what a rule made of each shape
	shape  []byte

	item       Span // the tokens being read
	itemFailed bool
	errorList

	operands []operand // a stack, for the expressions being read
	pending  []*Node   // a stack, for the children of the nodes being built
	nodes    []Node    // spare nodes and
	children []*Node   // spare slots for children, both allocated in bulk for this statement
}

func (p *Parser) newReader() *reader {
	return &reader{outline: outline{limit: p.nestingLimit()}, longPart: longPart}
}

// load lexes a text. If f is nil the text's keywords give its form, which stays nil for a stray line.
func (r *reader) load(text string, f *form) {
	r.text, r.form = text, f
	r.tokens = lex(r.tokens[:0], text)
	if f == nil {
		r.form = formOf(r.source(0), r.source(min(1, len(r.tokens)-1)))
	}
}

// read parses a text as load takes it, and leaves its outline in the reader.
func (r *reader) read(text string, f *form) *Statement {
	if r.load(text, f); r.form == nil {
		return r.strayStatement()
	}
	s := r.statement(r.form.head)
	if len(s.Errors) == 0 || s.Errors[0].TooLarge {
		return s
	}
	if closed := r.closedFormula(s.Errors[0]); closed != nil {
		return closed
	}
	if habit := r.barForWhere(s.Errors[0]); habit != nil {
		s.Errors[0] = *habit
	}
	return s
}

// closedFormula reads a failed claim again as a formula, if its first bar opens a length.
func (r *reader) closedFormula(failure Error) *Statement {
	bar := slices.IndexFunc(r.tokens, func(t token) bool { return t.symbol == symBar && t.mode != modeFormula })
	if r.form.head != modeClaim || bar < 0 {
		return nil
	}
	asClaim := r.outline
	r.tokens = lex(nil, r.text)
	s := r.statement(modeFormula)
	if t := r.tokens[bar]; t.role != roleOpenBar || t.mate == 0 && failure.Span.Start > t.Start {
		r.outline = asClaim
		return nil
	}
	if len(s.Errors) == 0 {
		formula := s.Root.Children[0]
		s.Root.Children[0] = r.node(Closed, formula.Span, "", formula)
	}
	return s
}

// accepts reports whether another text of the same form has no error.
func (r *reader) accepts(text string) bool {
	if r.onTrial {
		return false
	}
	if r.trial == nil {
		r.trial = &reader{longPart: r.longPart, onTrial: true}
	}
	r.trial.limit = r.limit
	return len(r.trial.read(text, r.form).Errors) == 0
}

// statement reads the lexed tokens. Mistakes in spelling hide those in lines, these hide those in
// brackets, and these the rest, since each may be the cause of the next.
func (r *reader) statement(head mode) *Statement {
	r.draw(head)
	r.nodes, r.children = nil, nil
	if r.tooDeep != nil {
		r.record(r.tooDeep)
	}
	for _, check := range [...]func(*reader){(*reader).checkSpelling, (*reader).checkLines, (*reader).checkBrackets} {
		if r.errors == nil {
			check(r)
		}
	}
	spoilt := r.takeErrors()

	if name := r.declaredName(); name != nil {
		r.push(name)
	}
	declared := len(r.pending)
	if spoilt == nil || r.form.layout == layoutList {
		r.parts()
	}
	errors := r.takeErrors()
	if spoilt != nil {
		errors = spoilt
	}
	if errors != nil && r.form.layout != layoutList {
		r.pending = r.pending[:declared]
	}
	root := r.node(r.form.kind, r.whole(), "", r.pop(0)...)
	return &Statement{Text: r.text, Root: root, Errors: errors}
}

func (r *reader) checkBrackets() {
	if r.unbalanced != nil {
		r.record(r.unbalanced)
	}
}

// fail records a mistake, unless the item has another already.
func (r *reader) fail(e *Error) {
	if r.itemFailed {
		r.repeats(e)
	} else {
		r.record(e)
	}
	r.itemFailed = true
}

// node makes a node with a copy of the children.
func (r *reader) node(kind Kind, span Span, text string, children ...*Node) *Node {
	const largestBatch = 1 << 12
	batch := min(len(r.tokens), largestBatch)
	if len(r.nodes) == 0 {
		r.nodes = make([]Node, batch)
	}
	n := &r.nodes[0]
	r.nodes = r.nodes[1:]
	n.Kind, n.Span, n.Text = kind, span, text
	if count := len(children); count > 0 {
		if len(r.children) < count {
			r.children = make([]*Node, max(batch, count))
		}
		n.Children, r.children = r.children[:count:count], r.children[count:]
		copy(n.Children, children)
	}
	return n
}

// over makes a node that reaches from its first child to its last.
func (r *reader) over(kind Kind, text string, children ...*Node) *Node {
	return r.node(kind, Span{children[0].Span.Start, children[len(children)-1].Span.End}, text, children...)
}

func (r *reader) push(n *Node) { r.pending = append(roomy(r.pending), n) }

// roomy triples a full slice. Append alone grows a long one by a quarter, and so copies it five times over.
func roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, 2*len(s))
}

// pop takes the nodes pushed since the stack had that height. They last until the next push.
func (r *reader) pop(height int) []*Node {
	popped := r.pending[height:]
	r.pending = r.pending[:height]
	return popped
}

// leaf makes the node of one token.
func (r *reader) leaf(i int) *Node {
	t := &r.tokens[i]
	switch t.symbol {
	case symRun:
		return r.node(Run, t.Span, nfc(r.source(i)))
	case symQuotedLetter:
		return r.node(QuotedLetter, t.Span, unquote(r.source(i)))
	case symQuotedWord:
		return r.node(QuotedWord, t.Span, unquote(r.source(i)))
	case symEpsilon:
		return r.node(Epsilon, t.Span, r.source(i))
	case symAny:
		return r.node(Any, t.Span, r.source(i))
	case symTruth:
		return r.node(Truth, t.Span, r.source(i))
	case symEmpty:
		if r.tokens[i+1].role == roleTail {
			return r.node(Empty, r.span(i, i+1), "{}")
		}
		return r.node(Empty, t.Span, r.source(i))
	case symTilde:
		return r.node(Tilde, t.Span, ascii[t.symbol])
	}
	if t.role == roleSuffix {
		return r.node(Suffix, t.Span, ascii[t.symbol])
	}
	return r.node(Operator, t.Span, ascii[t.symbol])
}
