package syntax

// An outline is a statement's tokens, each with its role, cut into parts that are parsed alone.
// It is made in one pass with no recursion, and from any text.
type outline struct {
	text   string
	form   *form
	tokens []token
	header Span   // the tokens of a block's statement up to its brace
	items  []Span // the tokens of each item; a statement with no list or block is one item
	rows   []tableRow
	rest   int // the first token after the block

	frames         []frame
	afterOperand   bool // whether the last token ended an operand
	lastComma      int
	limit          nestingLimit
	buildersMarked bool
	tooDeep        *Error
	unbalanced     *Error // only the first, as the others may follow from it
}

func (o *outline) source(i int) string { return o.text[o.tokens[i].Start:o.tokens[i].End] }

// at returns a token; outside the statement it is a symEnd.
func (o *outline) at(i int) token {
	if i < 0 || i >= len(o.tokens) {
		return token{}
	}
	return o.tokens[i]
}

// touches reports whether nothing stands between a token and the next.
func (o *outline) touches(i int) bool { return o.at(i).End == o.at(i+1).Start }

// span returns the text that some tokens cover.
func (o *outline) span(first, last int) Span { return Span{o.tokens[first].Start, o.tokens[last].End} }

// whole returns the text up to the end of the last token.
func (o *outline) whole() Span { return Span{0, o.tokens[len(o.tokens)-1].End} }

// buildOutline fills in the outline from the lexed tokens. Items start in the given mode.
func (o *outline) buildOutline(startMode mode) {
	end := len(o.tokens) - 1
	o.header, o.items, o.rest, o.lastComma = Span{}, o.items[:0], end, 0
	o.frames, o.tooDeep, o.unbalanced, o.buildersMarked = o.frames[:0], nil, nil, false
	o.rows = o.rows[:0]
	o.startItem(startMode)
	first := o.keywords()
	switch o.form.layout {
	case layoutBare, layoutDefinition:
		for i := first; i < end; i++ {
			o.classify(i, first)
		}
		o.items = append(o.items, Span{first, end})
	case layoutList:
		o.outlineItems(first)
	case layoutBlock:
		o.outlineBlock(first)
	}
	if len(o.frames) > 1 {
		o.neverClosed(o.top().opener, end)
	}
}

// keywords marks the statement's keywords and counts them. The first may be misspelt.
func (o *outline) keywords() int {
	n := 0
	for _, keyword := range [...]string{o.form.keyword, o.form.second} {
		if keyword != "" && (n == 0 || o.source(n) == keyword) {
			o.tokens[n].role = roleKeyword
			n++
		}
	}
	return n
}

func (o *outline) outlineBlock(first int) {
	end, brace := len(o.tokens)-1, first
	for ; brace < end && o.tokens[brace].symbol != symOpenBrace; brace++ {
		o.tokens[brace].role = plainRoles[o.tokens[brace].symbol]
	}
	o.header = Span{first, min(brace+1, end)}
	if brace == end {
		return
	}
	o.tokens[brace].role = roleOpenBlock
	closer := o.outlineItems(brace + 1)
	if closer < end {
		o.tokens[closer].role = roleCloseBlock
		o.rest = closer + 1
	} else if len(o.frames) == 1 {
		o.neverClosed(brace, end)
	}
}

// outlineItems classifies the tokens of a list or a block, and returns where it ends.
func (o *outline) outlineItems(i int) int {
	start := i
	finish := func() {
		if start < i {
			o.items = append(grow(o.items), Span{start, i})
		}
		start = i
	}
	for ; o.tokens[i].symbol != symEnd; i++ {
		if len(o.frames) == 1 && o.tokens[i].role != roleTail {
			if o.tokens[i].symbol == symCloseBrace && o.form.layout == layoutBlock {
				break
			}
			if separates := o.separates(i); separates || o.startsItem(i) {
				finish()
				o.startItem(o.form.startMode)
				if separates {
					o.tokens[i].role = roleSeparator
					start++
					continue
				}
			}
		}
		if i == start && o.startsTable(i) {
			i = o.outlineTable(i) - 1
			continue
		}
		o.classify(i, start)
	}
	finish()
	return i
}

func (o *outline) startItem(startMode mode) {
	o.frames, o.afterOperand = append(o.frames[:0], frame{base: startMode, mode: startMode}), false
}

// separates reports whether the token stands between items. The braces of `alphabet {a, b}` are
// wrong, but they count, so that the letters are still declared.
func (o *outline) separates(i int) bool {
	switch o.tokens[i].symbol {
	case symComma:
		return o.form.commas
	case symSemicolon:
		return o.form.layout == layoutBlock
	case symOpenBrace, symCloseBrace:
		return o.form.layout == layoutList
	}
	return false
}

// startsItem reports whether the token starts an item even if no separator came before it.
func (o *outline) startsItem(i int) bool {
	t, previous := o.tokens[i], o.tokens[i-1]
	if o.form.layout == layoutList {
		// Each token of a list is an item, but for the parameters of `P(u)` and the rank of `f/1`.
		joins := func(s symbol) bool { return s == symSlash || s == symColon && o.form.kind == RankedStatement }
		continues := t.symbol == symOpen || joins(t.symbol) || joins(previous.symbol) && i > 2
		return !continues || o.form.kind == AlphabetStatement
	}
	return t.startsLine && !previous.expectsMore() && !(o.form.kind == GrammarStatement && t.symbol.isUnion())
}

// classify gives the token its role in the item that starts at start.
func (o *outline) classify(i, start int) {
	t := &o.tokens[i]
	t.mode, t.inBuilder = o.top().mode, o.top().inBuilder
	if t.role == roleTail {
		return
	}
	if t.symbol == symInvalid && o.isStackSign(i, start) {
		t.symbol = symStackSign
	}
	if t.symbol == symColon && len(o.frames) == 2 && o.tokens[o.top().opener].role == roleOpenTargets {
		o.neverClosed(o.top().opener, i) // or the brace of the block would close it
		o.frames = o.frames[:1]
	}
	if len(o.frames) == 1 {
		t.role = o.itemRole(i, start)
		if t.role != roleMisplaced {
			if t.role != roleList {
				o.restart()
			}
			return
		}
	}
	o.classifyNested(i)
}

// itemRole returns the role of a token outside brackets, if it is part of the item's own outline.
func (o *outline) itemRole(i, start int) role {
	t, f := o.tokens[i], o.top()
	switch kind := o.form.kind; {
	case t.symbol == o.form.divider && f.base == modeNames:
		f.base = o.form.bodyMode
		return plainRoles[t.symbol]
	case o.form.layout != layoutBlock:
	case t.symbol == symArrow, t.symbol == symBothWays && o.form.startMode == modeWord:
		return roleArrow
	case kind == GrammarStatement && t.symbol.isUnion() && f.mode == modeWord:
		return roleAlternative
	case kind == TwoWayStatement && f.base == modeWord:
		if isMoveKeyword(o.source(i)) {
			return roleDirection
		}
	case i == start && o.form.hasStates():
		// In `final -> q : a` it is a state, and in `final(p) -> q` a tree symbol.
		switch next := o.tokens[i+1].symbol; {
		case !o.form.isItemKeyword(o.source(i)), next == symArrow, next == symOpen:
		case o.source(i) == stackKeyword:
			f.base = modeWord
			return roleStack
		default:
			return roleList
		}
	}
	return roleMisplaced
}
