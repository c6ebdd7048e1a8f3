package syntax

// classifyNested gives a role to a token of an expression, or to one inside any brackets.
func (o *outline) classifyNested(i int) {
	t := &o.tokens[i]
	switch t.symbol {
	case symOpen, symOpenClass, symOpenBrace:
		o.classifyOpener(i)
		return
	case symClose, symCloseClass, symCloseBrace:
		o.close(i)
		return
	case symComma:
		t.role, o.lastComma = roleComma, i
		o.restart()
		return
	}
	switch {
	case t.mode == modeNames, t.mode == modeBounds:
		t.role = plainRoles[t.symbol]
		if t.role == roleName && (t.mode == modeBounds || o.at(i-1).symbol == symSlash) && isNumber(o.source(i)) {
			t.role = roleNumber
		}
	case t.mode == modeClass:
		t.role = classRoles[t.symbol]
	case t.symbol == symUnderscore, o.at(i-1).role == roleUnderscore:
		t.role = plainRoles[t.symbol]
	case t.mode == modeTree:
		o.classifyInTree(i)
	default:
		o.classifyInExpression(i)
	}
}

var classRoles = [symbolCount]role{
	symRun: roleName, symQuotedLetter: roleLetter, symMinus: roleRange, symCaret: roleCaret,
}

// classifyOpener gives an opening bracket its role, and chooses the mode of what it holds.
func (o *outline) classifyOpener(i int) {
	t, afterCaret := &o.tokens[i], o.at(i-1).role == roleCaret
	inner, startsFactor := t.mode, t.mode >= modeWord && !afterCaret
	switch {
	case t.symbol == symOpenBrace && o.tokens[i+1].symbol == symCloseBrace && t.mode >= modeTree:
		t.symbol, o.tokens[i+1].role = symEmpty, roleTail
		o.classifyLeaf(i)
		return
	case t.symbol == symOpenBrace && t.mode == modeNames && o.at(i-1).role == roleArrow && hasTransitions(o.form):
		t.role = roleOpenTargets
	case t.symbol == symOpenBrace && startsFactor && !o.holdsBounds(i):
		o.openSet(i)
		return
	case t.symbol == symOpenBrace && afterCaret && o.holdsExponent(i):
		t.role, inner = roleOpenExponent, modeFormula
	case t.symbol == symOpenBrace:
		t.role, inner, startsFactor = roleOpenBounds, modeBounds, false
	case t.symbol == symOpenClass:
		t.role, inner = roleOpenClass, modeClass
	case afterCaret:
		t.role, inner = roleOpen, modeFormula
	default:
		// Brackets hold a whole word expression. They may hold a claim only where one could start.
		t.role = roleOpen
		opensClaim := o.at(i-1).role == roleNot || o.at(i-1).role == roleOpen || o.at(i-1).role == roleKeyword || i == 0
		if inner == modeLanguage || inner == modeClaim && !opensClaim {
			inner = modeWord
		}
	}
	if startsFactor {
		o.startFactor(i)
	}
	o.open(i, inner)
}

func (o *outline) classifyInTree(i int) {
	t := &o.tokens[i]
	switch {
	case t.symbol == symRun, t.symbol == symQuotedLetter:
		t.role = plainRoles[t.symbol]
	case t.symbol == symEmpty:
		t.role = roleLeaf
	case t.symbol == symStar, t.symbol == symRaisedStar:
		t.role = roleSuffix
		o.deepen(i, &o.top().factor)
	case t.mode.hasInfix(t.symbol):
		o.classifyInfix(i)
	}
}

// classifyInExpression gives a role to a token of a word expression, a claim or a formula.
func (o *outline) classifyInExpression(i int) {
	t, f := &o.tokens[i], o.top()
	if t.symbol == symRun {
		t.symbol = keywordSymbol(o.source(i))
	}
	if t.mode == modeLanguage && (t.symbol.isConnective() || t.symbol == symWhere) {
		t.mode, f.mode = modeFormula, modeFormula // the E of `t in E` ends here
	}
	o.joinWithNext(i)
	if t.inBuilder && o.classifyInBuilder(i) {
		return
	}
	inFormula := t.mode == modeFormula
	switch s := t.symbol; {
	case s == symRun && o.at(i-1).role == roleCaret:
		if isNumber(o.source(i)) {
			t.role, o.afterOperand = roleNumber, true
			o.deepen(i, &f.factor)
		}
	case symRun <= s && s <= symAny, s == symTruth && inFormula:
		o.classifyLeaf(i)
	case s == symBar && inFormula:
		o.classifyBar(i)
	case s == symWhere && f.base == modeFormula:
		// No word expression stands before it, so it is misplaced.
	case t.mode.hasInfix(s):
		o.classifyInfix(i)
	case s == symStar, s == symRaisedStar, s == symRaisedPlus, s == symQuestion:
		t.role = roleSuffix
		o.deepen(i, &f.factor)
	case s == symCaret:
		t.role = roleCaret
	case s == symTilde && !inFormula:
		t.role = roleTilde
		o.startFactor(i)
		o.deepen(i, &f.factor)
	case s == symNot && !o.afterOperand && (inFormula || t.mode == modeClaim):
		t.role = roleNot
		o.deepen(i, &f.negations)
	}
}

// joinWithNext makes one operator of `not in`, and of `-|` except where it is as in |x|-|y|.
func (o *outline) joinWithNext(i int) {
	t, next := &o.tokens[i], &o.tokens[i+1]
	switch {
	case t.symbol == symNot && o.source(i+1) == "in":
		t.symbol, next.symbol, next.role = symNotIn, symIn, roleTail
	case t.symbol == symMinus && next.symbol == symBar && t.mode != modeFormula && o.touches(i) &&
		o.source(i) != "∖" && !o.top().inShape:
		t.symbol, next.role = symMember, roleTail
	}
}

func (o *outline) classifyLeaf(i int) {
	o.tokens[i].role = roleLeaf
	if o.tokens[i].mode != modeTree {
		o.startFactor(i)
	}
	o.afterOperand = true
}

// startFactor notes a catenation if the token comes right after an operand.
func (o *outline) startFactor(i int) {
	if o.afterOperand {
		o.tokens[i].startsLink, o.afterOperand = true, false
		o.top().endFactor()
	}
}

// classifyBar tells the two bars of a length apart: only the closing one can follow an operand.
func (o *outline) classifyBar(i int) {
	switch {
	case !o.afterOperand:
		o.tokens[i].role = roleOpenBar
		o.open(i, modeFormula)
	case len(o.frames) > 1 && o.tokens[o.top().opener].role == roleOpenBar:
		o.close(i)
	}
}

func (o *outline) classifyInfix(i int) {
	t, f := &o.tokens[i], o.top()
	t.role, t.startsLink, o.afterOperand = roleInfix, true, false
	f.endFactor()
	if levels[t.symbol] < levelNot {
		f.negations = 0 // this operator binds more loosely, so it ends the scope of each `not`
	}
	switch s := t.symbol; {
	case s == symWhere:
		f.mode = modeFormula
		o.deepen(i, &f.chain)
	case s == symMember, s == symImplies, s == symDot && t.mode == modeTree:
		o.deepen(i, &f.chain)
	case t.mode == modeTree:
		f.endExpression()
	case t.mode == modeFormula && (s == symIn || s == symNotIn):
		f.mode = modeLanguage
	}
}
