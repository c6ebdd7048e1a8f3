package syntax

func (n *Node) isClaim() bool { return n.Kind == Not || n.Kind == In || n.Kind == Compare }

// mayBeClaim reports whether a node is a claim, or may be a property such as `Basic(T)`.
func (n *Node) mayBeClaim() bool {
	switch n.Kind {
	case Group:
		return len(n.Children) == 1 && n.Children[0].mayBeClaim()
	case Concat:
		return len(n.Children) == 2 && n.Children[0].mayBeClaim() && n.Children[1].Kind == Group
	case Run:
		return IsName(n.Text)
	}
	return n.isClaim()
}

const negatesClaims = "%s negates a claim or a formula; the complement of a language is `~`"

// notForComplement explains `not` before a language. Since `~` binds tighter than `not`, it is
// offered as a fix only where the operand is one factor.
func (r *statementReader) notForComplement(not *Node) *Error {
	_, end := scan(r.text, not.Span.Start, symEnd)
	sign, operand := Span{not.Span.Start, end}, not.Children[0]
	e := errorAt(sign, negatesClaims, code(r.slice(sign)))
	if operand.Kind == Factor && operand.Children[0].Kind != Tilde {
		operand = operand.Children[0]
	}
	switch operand.Kind {
	case Group, Class, QuotedLetter, QuotedWord, Epsilon, Empty, Any:
		e.replacedBy("~")
	case Run:
		if len(operand.Text) == 1 || IsName(operand.Text) {
			e.replacedBy("~")
		}
	}
	return e
}

// claim reads what is asserted or shown.
func (r *statementReader) claim(part Span) *Node {
	if r.form == &queryForm && r.repeatsKeyword() {
		e := errorAt(r.tokens[0].Span, "leave out %s: only the claim or expression is wanted here", code(r.source(0)))
		r.fail(e.fixedBy("Remove it", Span{r.tokens[0].Start, r.tokens[1].Start}, ""))
	}
	e, v := parse(r, &rules.expression, part)
	if e == nil {
		return nil
	}
	n := r.expression(e, v)
	if r.tokens[part.Start].mode == modeFormula {
		return n
	}
	if n.Kind == Where && r.form.kind == AssertStatement && !n.Children[0].isClaim() {
		r.fail(r.whereInClaim(n))
	}
	return r.unbracket(n)
}

// repeatsKeyword reports whether a query starts as a statement would.
func (r *statementReader) repeatsKeyword() bool {
	first, next := r.source(0), r.at(1)
	startsClaim := next.startsLink && next.role != roleInfix || next.symbol == symNot
	return (first == "assert" || first == "show") && !r.touches(0) && startsClaim
}

// unbracket drops the brackets around a whole claim, as in `not (a in E)`.
func (r *statementReader) unbracket(n *Node) *Node {
	switch {
	case n.Kind == Not:
		n.Children[0] = r.unbracket(n.Children[0])
		if !n.Children[0].mayBeClaim() {
			r.fail(r.notForComplement(n))
		}
	case n.Kind == Where && n.Children[0].isClaim():
		r.fail(r.whereInClaim(n))
	case n.Kind == Group && len(n.Children) == 1:
		if inner := r.unbracket(n.Children[0]); inner.isClaim() {
			return inner
		}
	}
	return n
}

// checkBracketedClaim refuses a claim in brackets that are only a part of the statement.
func (r *statementReader) checkBracketedClaim(group *Node, opener int) {
	after := r.tokens[r.tokens[opener].matchingBracket+1]
	if len(group.Children) == 1 && (after.symbol == symEnd || after.role == roleClose) {
		return
	}
	for _, part := range group.Children {
		if inner := r.unbracket(part); inner.isClaim() {
			r.fail(errorAt(inner.Span, claimInExpression))
		}
		if r.itemFailed {
			return
		}
	}
}

const claimInExpression = "a claim cannot be part of an expression"

// whereInClaim reports a `where` with no brackets in a claim, as in `w in E where P`.
func (r *statementReader) whereInClaim(where *Node) *Error {
	subject, keyword := where.Children[0], where.Span
	for _, t := range r.tokens {
		if t.symbol == symWhere && t.Start >= subject.Span.End {
			keyword = t.Span
			break
		}
	}
	e := errorAt(keyword, "a `where` inside a claim needs brackets: `w in (E where …)`")
	if !subject.isClaim() {
		return e
	}
	for subject.isClaim() {
		subject = subject.Children[len(subject.Children)-1]
	}
	return r.bracketFix(e, Span{subject.Span.Start, where.Span.End})
}

func (r *statementReader) bracketFix(e *Error, around Span) *Error {
	return e.fixedBy("Add brackets", around, "("+r.slice(around)+")")
}
