package syntax

import "slices"

// nameToken returns where a statement's name should stand.
func (r *statementReader) nameToken() int {
	if r.tokens[1].role == roleKeyword {
		return 2
	}
	return 1
}

// declaredName returns the name that the statement defines, however broken the rest is, or nil.
func (r *statementReader) declaredName() *Node {
	if !r.form.isNamed() {
		return nil
	}
	i := r.nameToken()
	if r.at(i+1).role == roleName && meansAutomaton(r.source(i)) {
		i++ // the keyword is misspelt
	}
	if r.tokens[i].symbol != symRun {
		return nil
	}
	return r.leaf(i)
}

// readItems pushes the node of each item that can be read, and reports the others.
func (r *statementReader) readItems() {
	r.itemFailed, r.hasStack = false, false
	switch r.form.layout {
	case layoutBlock:
		r.readHeader()
		if !r.hasBlock() {
			return
		}
	case layoutList:
		r.checkList()
	}
	for _, item := range r.items {
		r.item, r.itemFailed = item, false
		if n := r.readItem(item); !r.itemFailed {
			r.push(n)
		}
	}
	if end := len(r.tokens) - 1; r.rest < end {
		r.itemFailed = false
		r.fail(r.afterBlock(r.span(r.rest, end-1)))
	}
}

func (r *statementReader) readHeader() {
	r.item = r.header
	if r.form.second != "" && r.tokens[1].role != roleKeyword {
		r.fail(r.missingAutomaton())
	} else if h, v := parse(r, &rules.header, r.header); h != nil {
		r.name(v.of(&h.Name))
	}
}

// name makes the leaf of a name that is being defined.
func (r *statementReader) name(i int) *Node {
	n := r.leaf(i)
	switch {
	case keywordSymbol(n.Text) == symAny:
		r.fail(errorAt(n.Span, "`Any` is a spelling of `Σ`, so it cannot name something else"))
	case !IsName(n.Text):
		// There is no fix, because the uses of the old name would then be read as letters, with no error.
		e := errorAt(n.Span, "a name starts with a capital, and %s does not; change it here and wherever it is used",
			code(n.Text))
		if slices.ContainsFunc(r.errors, func(earlier Error) bool { return earlier.Message == e.Message }) {
			r.itemFailed = true // reported once, though a nonterminal may have many productions
		}
		r.fail(e)
	}
	return n
}

// build parses an item by a rule and makes its node. It returns nil if the item does not fit.
func build[R any](r *statementReader, by *rule[R], item Span,
	convert func(*statementReader, *R, tokenMap) *Node) *Node {
	parsed, v := parse(r, by, item)
	if parsed == nil {
		return nil
	}
	return convert(r, parsed, v)
}

func (r *statementReader) readItem(item Span) *Node {
	if r.tokens[item.Start].role == roleList {
		return build(r, &rules.stateList, item, (*statementReader).stateList)
	}
	if r.tokens[item.Start].role == roleStack {
		return build(r, &rules.stack, item, (*statementReader).initialStack)
	}
	if r.tokens[item.Start].role == roleRow {
		return r.table(item)
	}
	if r.form == &columnForm {
		return build(r, &rules.expression, item, (*statementReader).expression)
	}
	if r.form == &treeForm {
		return build(r, &rules.tree, item, (*statementReader).tree)
	}
	switch r.form.kind {
	case LetStatement:
		return build(r, &rules.let, item, (*statementReader).let)
	case TreeStatement:
		return build(r, &rules.treeDefinition, item, (*statementReader).treeDefinition)
	case AlphabetStatement:
		return build(r, &rules.letter, item, (*statementReader).letter)
	case VarStatement:
		return build(r, &rules.variable, item, (*statementReader).variable)
	case PredicateStatement, FunctionStatement:
		return build(r, &rules.signature, item, (*statementReader).signature)
	case RankedStatement:
		return build(r, &rules.rank, item, (*statementReader).rank)
	case MapStatement, SystemStatement:
		return build(r, &rules.rewrite, item, (*statementReader).rewrite)
	case AutomatonStatement, CoupleStatement, TwoWayStatement, PushdownStatement:
		return build(r, &rules.transition, item, (*statementReader).transition)
	case TreeAutomatonStatement:
		return build(r, &rules.treeTransition, item, (*statementReader).treeTransition)
	case GrammarStatement:
		return build(r, &rules.production, item, (*statementReader).production)
	case InterpretationStatement:
		return build(r, &rules.meaning, item, (*statementReader).meaning)
	case RealizationStatement:
		return build(r, &rules.let, item, (*statementReader).value)
	}
	return r.claim(item)
}

func (r *statementReader) let(l *letRule, v tokenMap) *Node {
	r.name(v.part.Start)
	return r.expression(l.Value, v)
}

func (r *statementReader) treeDefinition(d *treeDefinitionRule, v tokenMap) *Node {
	r.name(v.part.Start)
	return r.tree(d.Value, v)
}

func (r *statementReader) letter(l *letterRule, v tokenMap) *Node {
	if l.Class != nil {
		return r.class(l.Class, v)
	}
	return r.leaf(v.of(l.Plain))
}

func (r *statementReader) variable(x *variableRule, v tokenMap) *Node { return r.leaf(v.of(&x.Name)) }

func (r *statementReader) signature(s *signatureRule, v tokenMap) *Node {
	height, first, last := len(r.stack), v.of(&s.Tokens[0]), v.of(&s.Tokens[len(s.Tokens)-1])
	r.push(r.name(first))
	r.pushNames(s.Tokens[1:], v)
	return r.node(Signature, r.span(first, last), "", r.pop(height)...)
}

// pushNames pushes the names and states among some tokens, without their punctuation.
func (r *statementReader) pushNames(captures []capture, v tokenMap) {
	for m := range captures {
		if i := v.of(&captures[m]); r.tokens[i].role == roleName || r.tokens[i].role == roleWord {
			r.push(r.leaf(i))
		}
	}
}

func (r *statementReader) rank(k *rankRule, v tokenMap) *Node {
	return r.spanning(Rank, "", r.treeSymbol(v.of(&k.Symbol)), r.leaf(v.of(&k.Rank)))
}

func (r *statementReader) rewrite(w *rewriteRule, v tokenMap) *Node {
	return r.spanning(Rule, ascii[r.tokens[v.of(&w.Arrow)].symbol], r.expression(w.Left, v), r.expression(w.Right, v))
}

func (r *statementReader) production(p *productionRule, v tokenMap) *Node {
	height := len(r.stack)
	r.push(r.name(v.of(&p.Nonterminal)))
	for _, alternative := range p.Alternatives {
		r.push(r.expression(alternative, v))
	}
	return r.spanning(Production, "", r.pop(height)...)
}

func (r *statementReader) meaning(m *meaningRule, v tokenMap) *Node {
	return r.spanning(Binding, "", r.signature(m.Signature, v), r.expression(m.Body, v))
}

func (r *statementReader) value(l *letRule, v tokenMap) *Node {
	return r.spanning(Binding, "", r.leaf(v.part.Start), r.expression(l.Value, v))
}

func (r *statementReader) stateList(l *stateListRule, v tokenMap) *Node {
	if e := r.missingSeparator(); e != nil {
		r.fail(e)
	}
	height := len(r.stack)
	r.pushNames(l.Tokens, v)
	return r.node(StateList, r.span(v.part.Start, v.part.End-1), r.source(v.part.Start), r.pop(height)...)
}

func (r *statementReader) transition(t *transitionRule, v tokenMap) *Node {
	height := len(r.stack)
	r.push(r.leaf(v.of(&t.From)))
	if t.Several == nil {
		r.push(r.leaf(v.of(&t.To)))
	} else {
		r.pushNames(t.Several.Tokens, v)
		r.push(r.node(Targets, r.bracketed(v.of(&t.Several.Tokens[0])), "", r.pop(height+1)...))
	}
	for _, l := range t.Labels {
		r.push(r.label(l, v))
	}
	return r.spanning(Transition, "", r.pop(height)...)
}

func (r *statementReader) label(l *labelRule, v tokenMap) *Node {
	label := r.expression(l.Label, v)
	switch {
	case l.Direction != nil:
		direction := v.of(l.Direction)
		return r.node(Move, Span{label.Span.Start, r.tokens[direction].End}, r.source(direction), label)
	case r.form.kind == TwoWayStatement:
		r.fail(r.missingMove(label.Span))
	case r.form.kind == PushdownStatement:
		r.checkTriple(label)
	case r.form.kind == CoupleStatement && (label.Kind != Group || len(label.Children) != 2):
		r.fail(errorAt(label.Span,
			"a couple automaton reads a pair, one part from each end of the word: `(a, b)` or `(ε, b)`"))
	}
	return label
}

func (r *statementReader) treeTransition(t *treeTransitionRule, v tokenMap) *Node {
	height := len(r.stack)
	r.push(r.treeSymbol(v.of(&t.Symbol)))
	r.pushNames(t.States, v)
	return r.spanning(TreeRule, "", r.pop(height)...)
}
