package syntax

// Braces in an expression are a repetition if they follow an operand and hold bounds, and otherwise a
// set. A set with a `|` or a `:` outside any inner brackets is a set builder: shapes, then conditions.

// holdsBounds reports whether the brace at i is meant as a repetition. Besides `n`, `n,` and `n,m` that
// is any other mix of numbers and punctuation but a list, so that `a{2-5}` gets the error of a repetition.
func (o *outline) holdsBounds(i int) bool {
	if !o.afterOperand {
		return false
	}
	count, isList := o.numbersInBraces(i)
	return count > 0 && (!isList || count <= len("n,m"))
}

// holdsExponent reports whether the brace at i, which follows a caret, holds a number with variables.
func (o *outline) holdsExponent(i int) bool {
	t := o.tokens[i]
	count, isList := o.numbersInBraces(i)
	return t.inBuilder && t.mode >= modeWord && t.mode != modeLanguage && (count == 0 || !isList)
}

// numbersInBraces counts the tokens in the braces at i, if they are only numbers and punctuation, and
// reports whether numbers and commas alternate.
func (o *outline) numbersInBraces(i int) (count int, isList bool) {
	isList = true
	for j := i + 1; ; j++ {
		switch s := o.tokens[j].symbol; {
		case s == symCloseBrace, s == symEnd:
			return count, isList
		case s == symRun && isNumber(o.source(j)):
			isList = isList && count%2 == 0
		case s == symComma, s == symMinus, s == symDot, s == symColon, s == symSemicolon:
			isList = isList && count%2 == 1 && s == symComma
		default:
			return 0, false
		}
		count++
	}
}

// markBuilders finds the set builders from the token i on. It does so once and in one pass, since to
// look ahead from each brace would take quadratic time.
func (o *outline) markBuilders(i int) {
	if o.buildersMarked {
		return
	}
	o.buildersMarked = true
	var open []int
	for ; i < len(o.tokens); i++ {
		switch s := o.tokens[i].symbol; {
		case s == symOpen, s == symOpenClass, s == symOpenBrace:
			open = append(open, i)
		case len(open) == 0:
		case s.closesBracket():
			open = open[:len(open)-1]
		case s == symBar, s == symColon:
			opener := &o.tokens[open[len(open)-1]]
			opener.ofBuilder = opener.symbol == symOpenBrace
		}
	}
}

// openSet classifies the brace that opens a set.
func (o *outline) openSet(i int) {
	o.markBuilders(i)
	o.tokens[i].role = roleOpenSet
	o.startFactor(i)
	o.open(i, modeWord)
	o.top().inBuilder, o.top().inShape = o.tokens[i].ofBuilder, o.tokens[i].ofBuilder
}

// classifyInBuilder gives a token the role or the symbol that it has only in a set builder. It reports
// whether the token needs no more classifying.
func (o *outline) classifyInBuilder(i int) bool {
	t, f, text := &o.tokens[i], o.top(), o.source(i)
	inFormula := t.mode == modeFormula
	switch s := t.symbol; {
	case f.inShape && (s == symBar || s == symColon):
		t.role, f.base, f.inShape = roleSuchThat, modeFormula, false
		o.restart()
	case f.inShape && t.mode == modeWord && (s == symIn || s == symNotIn):
		o.classifyInfix(i)
		f.mode = modeLanguage
	case t.mode == modeLanguage && levels[s] == levelSum:
		o.classifyInfix(i) // a comma or a brace ends the language, so a union needs no brackets
	case s == symRun && o.at(i-1).role == roleCaret && t.mode != modeLanguage && !isNumber(text):
		t.role = roleName
		o.deepen(i, &f.factor)
	case s == symBar && inFormula && o.followsCoefficient(i):
		o.startFactor(i)
		return false
	default:
		if t.mode >= modeLanguage {
			t.symbol = o.symbolInConditions(i)
		}
		return false
	}
	return true
}

// followsCoefficient reports whether a bar opens the length of `2|x|`, and does not close that of `|a^2|`.
func (o *outline) followsCoefficient(i int) bool {
	return o.at(i-1).role == roleLeaf && isNumber(o.source(i-1)) && o.tokens[o.top().opener].role != roleOpenBar
}

// symbolInConditions returns what a token means among the conditions of a set.
func (o *outline) symbolInConditions(i int) symbol {
	t, next := o.tokens[i], o.tokens[i+1].symbol
	switch text := o.source(i); {
	case t.symbol == symEquals && next != symGreater, text == "≡":
		return symEqual
	case text == "≢":
		return symUnequal
	case text == modKeyword && t.mode == modeFormula && o.afterOperand:
		return symPercent
	}
	return t.symbol
}

// set builds a Set or a SetBuilder. Its parts are parsed one by one, since a long list has few
// different sequences of roles.
func (r *statementReader) set(opener int) *Node {
	height, kind, closer := len(r.stack), Set, r.tokens[opener].matchingBracket
	for start := opener + 1; start <= closer; {
		end := start
		for end < closer && r.tokens[end].role != roleComma && r.tokens[end].role != roleSuchThat {
			end = r.skip(end)
		}
		part, v := parse(r, &rules.expression, Span{start, end})
		if part == nil {
			break
		}
		r.push(r.expression(part, v))
		if r.tokens[end].role == roleSuchThat {
			kind = SetBuilder
			r.push(r.node(Operator, r.tokens[end].Span, "|"))
		}
		start = end + 1
	}
	return r.node(kind, r.bracketed(opener), "", r.pop(height)...)
}
