package syntax

import "strings"

// inItem returns a token of the item being read; outside it there is only symEnd.
func (r *statementReader) inItem(i int) token {
	if i < r.item.Start || i >= r.item.End {
		return token{}
	}
	return r.tokens[i]
}

// unexpected reports a token that the grammar did not accept, which may be the one after the item.
// The explanations are tried from the most specific to the most general.
func (r *statementReader) unexpected(i int) {
	if r.itemFailed || r.hasEnoughErrors() {
		r.itemFailed = true
		return
	}
	missingSeparator := func(int) *Error { return r.missingSeparator() }
	for _, explain := range [...]func(int) *Error{
		r.tableElsewhere, r.otherNotation, missingSeparator, r.amongNames, r.emptyPartOfTriple, r.inSet,
		r.inBrackets, r.foreignOperator, r.inTree, r.misplaced, r.missingOperand,
	} {
		if e := explain(i); e != nil {
			r.fail(e)
			return
		}
	}
	r.fail(r.showUsage(i, r.form.usage))
}

// showUsage is the explanation of last resort: it shows how the item should look.
func (r *statementReader) showUsage(i int, usage string) *Error {
	switch {
	case i < r.item.End:
		return errorAt(r.tokens[i].Span, "%s does not belong here: %s", code(r.source(i)), usage)
	case i == 0:
		return errorAt(Span{0, len(r.text)}, "there is nothing here: %s", usage)
	}
	return errorAt(r.tokens[i-1].Span, "something is missing after %s: %s", code(r.source(i-1)), usage)
}

// amongNames explains a mistake among names: in a statement's header or the first part of an item.
func (r *statementReader) amongNames(i int) *Error {
	t, previous := r.inItem(i), r.inItem(i-1)
	inHeader := r.form.layout == layoutBlock && r.item == r.header
	if t.mode != modeNames || t.symbol == symEnd && !inHeader {
		return nil
	}
	rest := r.text[r.tokens[i].Start:]
	switch wantsName := r.form.isNamed() && i == r.nameToken(); {
	case r.form.kind == TreeStatement && r.form.isNamed() && meansAutomaton(r.source(1)) && t.symbol == symRun:
		return errorAt(r.tokens[1].Span, "did you mean `tree automaton`?").replacedBy("automaton")
	case wantsName && t.symbol == symEnd:
		return errorAt(r.span(0, i-1), "a name must follow %s", code(r.form.opening()))
	case wantsName:
		return errorAt(t.Span, "a name that starts with a capital must follow %s", code(r.form.opening()))
	case inHeader && (t.symbol == symEquals || t.symbol == symColon) && r.at(i+1).role == roleOpenBlock:
		return errorAt(t.Span, "`{` follows the name directly").fixedBy("Remove it", Span{previous.End, t.End}, "")
	case inHeader:
		return r.showUsage(i, "write "+code(r.form.opening()+" Name { … }"))
	case r.form.divider == symEquals && strings.HasPrefix(rest, ":="):
		return errorAt(r.span(i, i+1), "a definition is written with `=`").replacedBy("=")
	case r.form.divider == symEquals && (t.symbol == symEqual || t.symbol == symArrow) && previous.symbol != symEnd:
		return errorAt(t.Span, "a definition is written with `=`").replacedBy("=")
	case previous.role == roleList && (t.symbol == symColon || t.symbol == symEquals):
		return errorAt(t.Span, "the states follow %s directly", code(r.source(i-1))).
			fixedBy("Remove it", Span{previous.End, t.End}, "")
	case i == r.item.Start+1 && r.form.kind == AutomatonStatement && r.source(i-1) == stackKeyword:
		return errorAt(previous.Span, "only a `pushdown automaton` has a stack")
	case i == r.item.Start+1 && r.form.hasStates() && !isListKeyword(r.source(i-1)) &&
		listKeywordFor(r.source(i-1)) != "":
		keyword := listKeywordFor(r.source(i - 1))
		return errorAt(previous.Span, "%s starts no item; did you mean %s?", code(r.source(i-1)), code(keyword)).
			replacedBy(keyword)
	case t.symbol == symQuotedLetter && previous.symbol == symRun && r.touches(i-1):
		return r.prime(i)
	case t.symbol == symQuotedLetter && r.form.hasStates():
		return r.singleQuotedState(t)
	case symEpsilon <= t.symbol && t.symbol <= symAny && r.form.divider == symColon:
		return r.needsQuotes(i)
	case r.form.kind == AlphabetStatement && t.symbol == symMinus && r.at(i-1).symbol == symRun && r.touches(i-1) &&
		r.at(i+1).symbol == symRun:
		span := r.span(i-1, i+1)
		return errorAt(span, "a range of letters goes in square brackets").replacedBy("[" + r.slice(span) + "]")
	case r.form.kind == AlphabetStatement && t.symbol == symEpsilon:
		return errorAt(t.Span, "%s is the empty word, not a letter, so no alphabet lists it", code(r.source(i))).
			fixedBy("Remove it", Span{r.tokens[i-1].End, t.End}, r.gapAfter(i))
	case r.form.kind == AlphabetStatement && t.symbol != symSemicolon:
		return r.needsQuotes(i)
	}
	return nil
}

// listKeywordFor returns the keyword of a list of states that the word may be meant as.
func listKeywordFor(word string) string {
	word = strings.ToLower(word)
	switch {
	case word == "start", word == "init", isTypo(word, "initial", 2):
		return "initial"
	case word == "accept", word == "accepting", isTypo(word, "final", 1):
		return "final"
	case isTypo(word, "states", 1):
		return "states"
	}
	return ""
}

// inBrackets explains a mistake in a class, a repetition or a power.
func (r *statementReader) inBrackets(i int) *Error {
	t, previous := r.inItem(i), r.inItem(i-1)
	switch {
	case t.mode == modeClass && t.role == roleCloseClass && previous.role == roleRange:
		return r.needsQuotes(i - 1)
	case t.mode == modeClass && t.role == roleCloseClass:
		return errorAt(r.span(i-1, i),
			"a class lists at least one letter; the empty language is `∅`, and any letter is `Σ`")
	case t.mode == modeClass && t.symbol == symComma:
		return errorAt(t.Span, "the letters of a class need no commas; a comma that is a letter needs quotes").
			removed().replacedBy("','")
	case t.mode == modeClass && t.symbol == symQuotedWord:
		return errorAt(t.Span, "a class holds letters, not words; a letter takes single quotes")
	case t.mode == modeClass:
		return r.needsQuotes(i)
	case t.mode == modeBounds && t.symbol == symComma && previous.role == roleOpenBounds:
		return errorAt(t.Span, "a repetition starts with its lower bound").replacedBy("0,")
	case previous.role == roleOpenBounds && r.at(i-2).role == roleCaret && t.role == roleName:
		return r.variablePower(i, r.span(i-2, r.skip(i-1)-1))
	case previous.role == roleCaret && previous.mode.isWord() && t.symbol == symRun:
		return r.letterAsPower(i)
	case previous.role == roleCaret && previous.mode >= modeWord:
		return errorAt(r.span(i-1, min(i, r.item.End-1)),
			"`^` takes `+`, `*` or a number: `a^+`, `a^3`, or in a formula `a^(|x|)`")
	case t.mode == modeBounds:
		return errorAt(t.Span,
			"these braces repeat what stands before them, and are written like `a{2}`, `a{2,}` or `a{2,5}`")
	case previous.role == roleUnderscore && previous.mode == modeFormula:
		return errorAt(previous.Span, "`_` is followed by the letter to count, like `|x|_a`")
	}
	return nil
}

// inTree explains a mistake in a tree expression, or a tree operator in a word expression.
func (r *statementReader) inTree(i int) *Error {
	t, previous := r.inItem(i), r.inItem(i-1)
	switch {
	case t.symbol == symUnderscore && t.mode.isWord():
		return errorAt(r.span(i-1, i), "%s belongs to tree expressions, which are defined by `tree Name = …`",
			code(r.slice(r.span(i-1, i))))
	case t.mode != modeTree && previous.mode != modeTree:
		return nil
	case previous.role == roleSuffix:
		return errorAt(previous.Span, "the closure of a tree language names the constant that it replaces: `E*_c`")
	case previous.role == roleUnderscore:
		return errorAt(previous.Span, "a constant must follow `_`, like `E*_c` or `E ._c F`")
	case t.symbol == symAmpersand, t.symbol == symMinus, t.symbol == symTilde:
		return errorAt(t.Span, "a tree expression has no %s; name the tree languages, and combine them in a `let`",
			code(r.source(i)))
	case t.symbol == symQuotedWord:
		return errorAt(t.Span, "a tree needs no quotes here, and a symbol takes single ones")
	case t.symbol == symEpsilon, t.symbol == symAny:
		return r.needsQuotes(i)
	case (t.role == roleName || t.role == roleLetter || t.role == roleOpen) && !previous.expectsMore():
		return errorAt(t.Span,
			"trees cannot stand side by side; put `,` between arguments, `+` for a union or `._c` for a product")
	}
	return nil
}

// misplaced explains a token that belongs to another part of the language.
func (r *statementReader) misplaced(i int) *Error {
	t := r.inItem(i)
	shown := code(r.source(i))
	switch s := t.symbol; {
	case s == symSemicolon && r.form.layout != layoutBlock:
		e := errorAt(t.Span, endsAtLineEnd)
		if i == r.item.End-1 {
			e.removed()
		}
		return e
	case t.role != roleMisplaced || t.mode < modeWord:
		return nil
	case t.mode == modeLanguage && levels[s] >= levelMember:
		return r.bracketFix(errorAt(t.Span, "in a formula, a language with %s needs brackets after `in`", shown),
			r.languageAround(i))
	case t.mode == modeLanguage && s.isComparison():
		return errorAt(t.Span, "`in` cannot be chained with another test")
	case t.mode == modeFormula && s == symBar:
		return errorAt(t.Span, "a product of numbers is written with `*`").
			fixedBy("Add `*`", Span{t.Start, t.Start}, "*")
	case s == symWhere:
		return errorAt(t.Span, "`where` follows a word expression, and this is a formula; join conditions with `and`")
	case s == symNot && t.mode >= modeClaim && !r.inItem(i-1).expectsMore():
		return errorAt(t.Span, "`not` goes before a whole claim or formula, or before `in`")
	case s == symNot:
		return errorAt(t.Span, negatesClaims, shown).replacedBy("~")
	case s.isConnective() && t.mode == modeClaim:
		return errorAt(t.Span, "%s joins formulas, not claims; give each claim its own statement", shown)
	case s == symTruth && t.mode == modeClaim &&
		(r.inItem(i-1).symbol == symEqual || r.inItem(i-1).symbol == symUnequal):
		return errorAt(t.Span, "%s; as a word, %s needs quotes", comparedWithTruth, shown)
	case s.isConnective(), s == symTruth:
		e := errorAt(t.Span, "%s belongs in a formula, after `where`", shown)
		if runEnd(r.text, t.Start) > t.Start {
			e.Message += "; as a word it needs quotes"
			e.replacedBy(quote(r.source(i), `"`))
		}
		return e
	case s.isComparison() && r.form.startMode == modeClaim:
		return errorAt(t.Span, claimInExpression)
	case s.isComparison():
		return errorAt(t.Span,
			"%s makes a claim, which goes after `assert` or `show`, or a condition, which goes after `where`", shown)
	}
	return nil
}

// languageAround returns the span of the E of `t in E`, given a token of it.
func (r *statementReader) languageAround(i int) Span {
	first, last := i, i
	for j := i - 1; j >= r.item.Start; j-- {
		if t := r.tokens[j]; t.mode == modeFormula && (t.symbol == symIn || t.symbol == symNotIn) &&
			r.inSameBrackets(j, i) {
			first = j + 1
			break
		}
	}
	if r.tokens[first].role == roleTail {
		first++
	}
	for j := i; j < r.item.End && r.tokens[j].mode == modeLanguage && !r.tokens[j].endsExpression(); j = r.skip(j) {
		last = r.skip(j) - 1
	}
	return r.span(first, last)
}

// inSameBrackets reports whether two tokens are in the same expression, and neither is in brackets without the other.
func (r *statementReader) inSameBrackets(from, to int) bool {
	for from < to && !r.tokens[from].endsExpression() {
		from = r.skip(from)
	}
	return from == to
}

// missingOperand explains an operator with nothing on one side.
func (r *statementReader) missingOperand(i int) *Error {
	t, previous := r.inItem(i), r.inItem(i-1)
	operator := Span{previous.Start, previous.End}
	if previous.role == roleTail && previous.expectsMore() {
		operator.Start = r.tokens[i-2].Start
	}
	shown := code(r.slice(operator))
	switch {
	case previous.symbol == symStar && previous.role == roleInfix:
		return errorAt(operator,
			"in a formula `*` multiplies numbers; to test a word against a language, write `x in a*`")
	case t.role == roleDirection:
		return errorAt(t.Span, "the letter to read must come before %s", code(r.source(i)))
	case previous.role == roleAlternative, t.role == roleAlternative && previous.role == roleArrow:
		return errorAt(r.span(i-1, i-1), "an alternative is missing after %s; the empty word is `ε`", shown).
			fixedBy("Add `ε`", Span{operator.End, operator.End}, " ε")
	case t.symbol == symEnd && previous.role == roleArrow && !r.form.hasStates() && previous.mode != modeFormula:
		return errorAt(operator, "the right side is missing after %s; the empty word is `ε`", shown).
			fixedBy("Add `ε`", Span{operator.End, operator.End}, " ε")
	case previous.role == roleInfix, previous.role == roleNot, previous.role == roleTilde,
		previous.role == roleTail && previous.expectsMore():
		return errorAt(operator, "%s needs something after it", shown)
	case i == r.item.Start && t.startsLine && r.form.layout == layoutBlock && levels[t.symbol] != 0:
		return errorAt(t.Span, "a line break ends an item; to go on, put %s at the end of the line before",
			code(r.source(i)))
	case t.role == roleInfix, t.role == roleSuffix, t.role == roleCaret:
		return errorAt(t.Span, "%s needs something before it", code(r.source(i)))
	case previous.role == roleComma && (t.symbol == symEnd || t.mode >= modeTree && t.endsExpression()):
		return errorAt(operator, "nothing follows this `,`").removed()
	}
	return nil
}
