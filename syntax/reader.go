package syntax

import "slices"

// A statementReader turns statements into trees, one after another. It is for one goroutine.
type statementReader struct {
	outline
	longPart    int
	speculative bool             // the text is a proposed correction, so its errors need no corrections in turn
	speculator  *statementReader // reads such proposals; made on first need
	labelReader *statementReader // reads the heads of tables; likewise

	parsed map[string]any // what participle made of each sequence of roles
	roles  []byte         // the sequence being parsed

	item       Span // the tokens being read
	itemFailed bool
	hasStack   bool // an earlier item was `stack`
	errorList

	operands []operand // a stack, for the expressions being read
	stack    []*Node   // a stack, for the children of the nodes being built
	nodes    []Node    // unused nodes, allocated in bulk for this statement
	children []*Node   // unused slots for children, likewise
}

func (p *Parser) newReader() *statementReader {
	return &statementReader{outline: outline{limit: p.nestingLimit()}, longPart: longPart}
}

// load lexes a text. If f is nil the text's keywords give its form, which stays nil for a stray line.
func (r *statementReader) load(text string, f *form) {
	r.text, r.form = text, f
	r.tokens = lex(r.tokens[:0], text)
	if f == nil {
		r.form = formOf(r.source(0), r.source(min(1, len(r.tokens)-1)))
	}
}

// read parses a text as load takes it, and leaves its outline in the reader.
func (r *statementReader) read(text string, f *form) *Statement {
	r.load(text, f)
	if r.form == nil {
		return r.strayStatement()
	}
	s := r.statement(r.form.startMode)
	if len(s.Errors) == 0 || s.Errors[0].TooLarge {
		return s
	}
	if closed := r.closedFormula(s.Errors[0]); closed != nil {
		return closed
	}
	if e := r.barForWhere(s.Errors[0]); e != nil {
		s.Errors[0] = *e
	}
	return s
}

// closedFormula reads a failed claim again as a formula, if its first bar opens a length.
func (r *statementReader) closedFormula(failure Error) *Statement {
	bar := slices.IndexFunc(r.tokens, func(t token) bool {
		return t.symbol == symBar && t.mode != modeFormula && !t.inBuilder
	})
	if r.form.startMode != modeClaim || bar < 0 {
		return nil
	}
	// In a claim `|` is a union, so `|ab| == 2` has failed. The second reading stands only if the bar
	// opens a length there, and if that length is closed or the first reading got no further.
	asClaim := r.outline
	r.tokens = lex(nil, r.text)
	s := r.statement(modeFormula)
	if t := r.tokens[bar]; t.role != roleOpenBar || t.matchingBracket == 0 && failure.Span.Start > t.Start {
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
func (r *statementReader) accepts(text string) bool {
	if r.speculative {
		return false
	}
	if r.speculator == nil {
		r.speculator = &statementReader{longPart: r.longPart, speculative: true}
	}
	r.speculator.limit = r.limit
	return len(r.speculator.read(text, r.form).Errors) == 0
}

// statement reads the lexed tokens. It checks spelling, then indentation, then brackets, then the
// items. Only the first check that fails is reported, since its errors may cause the later ones.
func (r *statementReader) statement(startMode mode) *Statement {
	r.buildOutline(startMode)
	r.nodes, r.children = nil, nil
	if r.tooDeep != nil {
		r.record(r.tooDeep)
	}
	for _, check := range [...]func(){r.checkSpelling, r.checkLines, r.checkBrackets} {
		if r.errors == nil {
			check()
		}
	}
	earlyErrors := r.takeErrors()

	// A broken statement still declares its names, so that their uses are no further errors.
	if name := r.declaredName(); name != nil {
		r.push(name)
	}
	declared := len(r.stack)
	if earlyErrors == nil || r.form.layout == layoutList {
		r.readItems()
	}
	errors := r.takeErrors()
	if earlyErrors != nil {
		errors = earlyErrors
	}
	if errors != nil && r.form.layout != layoutList {
		r.stack = r.stack[:declared]
	}
	root := r.node(r.form.kind, r.whole(), "", r.pop(0)...)
	return &Statement{Text: r.text, Root: root, Errors: errors}
}

func (r *statementReader) checkBrackets() {
	if r.unbalanced != nil {
		r.record(r.unbalanced)
	}
}

// fail records a mistake, unless the item has another already.
func (r *statementReader) fail(e *Error) {
	if r.itemFailed {
		r.mergeRepeat(e)
	} else {
		r.record(e)
	}
	r.itemFailed = true
}

// node makes a node with a copy of the children.
func (r *statementReader) node(kind Kind, span Span, text string, children ...*Node) *Node {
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

// spanning makes a node that reaches from its first child to its last.
func (r *statementReader) spanning(kind Kind, text string, children ...*Node) *Node {
	return r.node(kind, Span{children[0].Span.Start, children[len(children)-1].Span.End}, text, children...)
}

func (r *statementReader) push(n *Node) { r.stack = append(grow(r.stack), n) }

// grow triples a full slice. Append alone grows a long one by a quarter, and so copies it five times over.
func grow[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, 2*len(s))
}

// pop takes the nodes pushed since the stack had that height. They last until the next push.
func (r *statementReader) pop(height int) []*Node {
	popped := r.stack[height:]
	r.stack = r.stack[:height]
	return popped
}

// leaf makes the node of one token.
func (r *statementReader) leaf(i int) *Node {
	t := &r.tokens[i]
	switch t.symbol {
	case symRun:
		return r.node(Run, t.Span, nfc(r.source(i)))
	case symQuotedLetter:
		return r.node(QuotedLetter, t.Span, unquote(r.source(i)))
	case symQuotedWord:
		return r.node(QuotedWord, t.Span, unquote(r.source(i)))
	case symRawString:
		content, _ := inside(r.source(i))
		return r.node(RawString, t.Span, content)
	case symStackSign:
		return r.node(QuotedWord, t.Span, nfc(r.source(i)))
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
