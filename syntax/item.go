package syntax

import "slices"

// nameToken returns where a statement's name should stand.
func (r *reader) nameToken() int {
	if r.tokens[1].role == roleKeyword {
		return 2
	}
	return 1
}

// declaredName returns the name that the statement defines, however broken the rest is, or nil.
func (r *reader) declaredName() *Node {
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

// parts pushes the node of each item that can be read, and reports the others.
func (r *reader) parts() {
	switch r.itemFailed = false; r.form.layout {
	case layoutBlock:
		if r.readHeader(); !r.hasBlock() {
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

func (r *reader) readHeader() {
	r.item = r.header
	if r.form.second != "" && r.tokens[1].role != roleKeyword {
		r.fail(r.missingAutomaton())
	} else if h, v := parse(r, &rules.header, r.header); h != nil {
		r.name(v.of(&h.Name))
	}
}

// name makes the leaf of a name that is being defined.
func (r *reader) name(i int) *Node {
	n := r.leaf(i)
	switch {
	case keywordSymbol(n.Text) == symAny:
		r.fail(errorAt(n.Span, "`Any` is a spelling of `Σ`, so it cannot name something else"))
	case !IsName(n.Text):
		// No fix: uses that stayed as they are would be read as letters, with no error.
		e := errorAt(n.Span, "a name starts with a capital, and %s does not; change it here and wherever it is used", code(n.Text))
		if slices.ContainsFunc(r.errors, func(earlier Error) bool { return earlier.Message == e.Message }) {
			r.itemFailed = true // a head may have many productions
		}
		r.fail(e)
	}
	return n
}

// build parses an item by a rule and makes its node. It returns nil if the item does not fit.
func build[R any](r *reader, by *rule[R], item Span, convert func(*reader, *R, view) *Node) *Node {
	parsed, v := parse(r, by, item)
	if parsed == nil {
		return nil
	}
	return convert(r, parsed, v)
}

func (r *reader) readItem(item Span) *Node {
	if r.tokens[item.Start].role == roleList {
		return build(r, &rules.stateList, item, (*reader).stateList)
	}
	if r.form == &treeForm {
		return build(r, &rules.tree, item, (*reader).tree)
	}
	switch r.form.kind {
	case LetStatement:
		return build(r, &rules.let, item, (*reader).let)
	case TreeStatement:
		return build(r, &rules.treeDefinition, item, (*reader).treeDefinition)
	case AlphabetStatement:
		return build(r, &rules.letter, item, (*reader).letter)
	case VarStatement:
		return build(r, &rules.variable, item, (*reader).variable)
	case PredicateStatement, FunctionStatement:
		return build(r, &rules.signature, item, (*reader).signature)
	case RankedStatement:
		return build(r, &rules.rank, item, (*reader).rank)
	case MapStatement, SystemStatement:
		return build(r, &rules.rewrite, item, (*reader).rewrite)
	case AutomatonStatement, CoupleStatement, TwoWayStatement:
		return build(r, &rules.transition, item, (*reader).transition)
	case TreeAutomatonStatement:
		return build(r, &rules.treeTransition, item, (*reader).treeTransition)
	case GrammarStatement:
		return build(r, &rules.production, item, (*reader).production)
	case InterpretationStatement:
		return build(r, &rules.meaning, item, (*reader).meaning)
	case RealizationStatement:
		return build(r, &rules.let, item, (*reader).value)
	}
	return r.claim(item)
}

func (r *reader) let(l *letRule, v view) *Node {
	r.name(v.part.Start)
	return r.expression(l.Value, v)
}

func (r *reader) treeDefinition(d *treeDefinitionRule, v view) *Node {
	r.name(v.part.Start)
	return r.tree(d.Value, v)
}

func (r *reader) letter(l *letterRule, v view) *Node {
	if l.Class != nil {
		return r.class(l.Class, v)
	}
	return r.leaf(v.of(l.Plain))
}

func (r *reader) variable(x *variableRule, v view) *Node { return r.leaf(v.of(&x.Name)) }

func (r *reader) signature(s *signatureRule, v view) *Node {
	height, first, last := len(r.pending), v.of(&s.Tokens[0]), v.of(&s.Tokens[len(s.Tokens)-1])
	r.push(r.name(first))
	r.pushNames(s.Tokens[1:], v)
	return r.node(Signature, r.span(first, last), "", r.pop(height)...)
}

// pushNames pushes the names and states among some tokens, without their punctuation.
func (r *reader) pushNames(marks []mark, v view) {
	for m := range marks {
		if i := v.of(&marks[m]); r.tokens[i].role == roleName || r.tokens[i].role == roleWord {
			r.push(r.leaf(i))
		}
	}
}

func (r *reader) rank(k *rankRule, v view) *Node {
	return r.over(Rank, "", r.treeSymbol(v.of(&k.Symbol)), r.leaf(v.of(&k.Rank)))
}

func (r *reader) rewrite(w *rewriteRule, v view) *Node {
	return r.over(Rule, ascii[r.tokens[v.of(&w.Arrow)].symbol], r.expression(w.Left, v), r.expression(w.Right, v))
}

func (r *reader) production(p *productionRule, v view) *Node {
	height := len(r.pending)
	r.push(r.name(v.of(&p.Head)))
	for _, alternative := range p.Alternatives {
		r.push(r.expression(alternative, v))
	}
	return r.over(Production, "", r.pop(height)...)
}

func (r *reader) meaning(m *meaningRule, v view) *Node {
	return r.over(Binding, "", r.signature(m.Signature, v), r.expression(m.Body, v))
}

func (r *reader) value(l *letRule, v view) *Node {
	return r.over(Binding, "", r.leaf(v.part.Start), r.expression(l.Value, v))
}

func (r *reader) stateList(l *stateListRule, v view) *Node {
	if e := r.runOn(); e != nil {
		r.fail(e)
	}
	height := len(r.pending)
	r.pushNames(l.Tokens, v)
	return r.node(StateList, r.span(v.part.Start, v.part.End-1), r.source(v.part.Start), r.pop(height)...)
}

func (r *reader) transition(t *transitionRule, v view) *Node {
	height := len(r.pending)
	r.push(r.leaf(v.of(&t.From)))
	r.push(r.leaf(v.of(&t.To)))
	for _, l := range t.Labels {
		r.push(r.label(l, v))
	}
	return r.over(Transition, "", r.pop(height)...)
}

func (r *reader) label(l *labelRule, v view) *Node {
	label := r.expression(l.Label, v)
	switch {
	case l.Direction != nil:
		direction := v.of(l.Direction)
		return r.node(Move, Span{label.Span.Start, r.tokens[direction].End}, r.source(direction), label)
	case r.form.kind == TwoWayStatement:
		r.fail(r.missingMove(label.Span))
	case r.form.kind == CoupleStatement && (label.Kind != Group || len(label.Children) != 2):
		r.fail(errorAt(label.Span, "a couple automaton reads a pair, one part from each end of the word: `(a, b)` or `(ε, b)`"))
	}
	return label
}

func (r *reader) treeTransition(t *treeTransitionRule, v view) *Node {
	height := len(r.pending)
	r.push(r.treeSymbol(v.of(&t.Symbol)))
	r.pushNames(t.States, v)
	return r.over(TreeRule, "", r.pop(height)...)
}
