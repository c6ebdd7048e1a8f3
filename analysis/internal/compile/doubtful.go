package compile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/syntax"
)

// A doubtful spelling is valid, but likely to mean something else to its author: a habit from another
// tool, or a letter that is also a sign. It keeps its meaning and gets a warning with a fix. Each
// check asks for evidence, so that what textbooks write gets none.

// Doubt warns of a doubtful spelling. The result is for adding fixes, and is valid until the next problem.
func (c *Compiler) Doubt(span syntax.Span, format string, args ...any) *Problem {
	return c.addDoubt(newProblem(span, problem.DoubtfulSpelling, format, args...))
}

func (c *Compiler) addDoubt(p Problem) *Problem {
	c.doubts++
	if c.doubts > maxProblems {
		return &p
	}
	return c.Add(p)
}

// Walk visits a node and, wherever visit returns true, its children.
func Walk(n *syntax.Node, visit func(*syntax.Node) bool) {
	if visit(n) {
		for _, child := range n.Children {
			Walk(child, visit)
		}
	}
}

// checkOperator looks at the operator with the given index among the children of a chain of languages.
func (c *Compiler) checkOperator(chain *syntax.Node, i int) {
	left, operator, right := chain.Children[i-1], chain.Children[i], chain.Children[i+1]
	if left.Span.End != operator.Span.Start {
		return
	}
	switch c.Unit.Source(operator.Span) {
	case "+":
		if c.MeansOneOrMore(chain.Span, left, operator.Span, right) {
			p := c.Doubt(operator.Span, "this `+` is a union; one or more is written `^+`")
			p.Fix("Write `^+`, for one or more", operator.Span, "^+")
			p.Fix("Keep the union, and add spaces", operator.Span, c.spacedOut(operator.Span))
		}
	case "-":
		if operator.Span.End == right.Span.Start && isRange(left, right) {
			span := Cover(left.Span, right.Span)
			class := "[" + c.Unit.Source(span) + "]"
			p := c.Doubt(span, "this `-` is a difference; a range of letters is written `%s`", class)
			p.Fix("Write `"+class+"`", span, class)
			p.Fix("Keep the difference, and add spaces", operator.Span, " - ")
		}
	}
}

// spacedOut returns a sign with a space before it, and one after it if there is none.
func (c *Compiler) spacedOut(sign syntax.Span) string {
	if next, _ := utf8.DecodeRuneInString(c.Unit.Statement.Text[sign.End:]); unicode.IsSpace(next) {
		return " " + c.Unit.Source(sign)
	}
	return " " + c.Unit.Source(sign) + " "
}

// MeansOneOrMore reports whether a `+` that touches its left operand looks like the suffix of grep.
func (c *Compiler) MeansOneOrMore(chain syntax.Span, left *syntax.Node, plus syntax.Span, right *syntax.Node) bool {
	last := left
	for last.Kind == syntax.Concat || last.Kind == syntax.Product || last.Kind == syntax.Factor {
		last = last.Children[len(last.Children)-1]
	}
	switch {
	case last.Kind == syntax.Suffix, last.Kind == syntax.Epsilon, last.Kind == syntax.Empty:
		return false // nobody repeats these
	case right.Kind == syntax.Epsilon, right.Kind == syntax.Empty:
		return false // nobody catenates these
	}
	gap := c.Unit.Source(syntax.Span{Start: plus.End, End: right.Span.Start})
	lopsided := gap != "" && !strings.ContainsAny(gap, "\r\n")
	return lopsided || last.Kind == syntax.Class || c.hasBarUnion(chain)
}

// hasBarUnion reports whether a union is written `|` within a span. Its author has no need of `+` for one.
func (c *Compiler) hasBarUnion(span syntax.Span) bool {
	if c.bars == nil {
		c.bars = []int{}
		Walk(c.Unit.Statement.Root, func(n *syntax.Node) bool {
			if n.Kind == syntax.Operator && n.Text == "+" && c.Unit.Source(n.Span) == "|" {
				c.bars = append(c.bars, n.Span.Start)
			}
			return true
		})
	}
	next, _ := slices.BinarySearch(c.bars, span.Start)
	return next < len(c.bars) && c.bars[next] < span.End
}

// isRange reports whether two operands are single letters or digits that have others between them.
func isRange(from, to *syntax.Node) bool {
	first, firstSize := utf8.DecodeRuneInString(from.Text)
	last, lastSize := utf8.DecodeRuneInString(to.Text)
	single := from.Kind == syntax.Run && to.Kind == syntax.Run && firstSize == len(from.Text) &&
		lastSize == len(to.Text)
	return single && last-first > 1 && unicode.IsDigit(first) == unicode.IsDigit(last) &&
		!syntax.IsName(from.Text) && !syntax.IsName(to.Text)
}

// CheckPowers warns of `0^21^3`, where the first exponent takes a digit that was meant as a letter.
func (c *Compiler) CheckPowers(f Factor) {
	for i := 1; i < len(f.Suffixes); i++ {
		power := c.Unit.Source(f.Suffixes[i-1].Span)
		digits, raised := strings.CutPrefix(power, "^")
		if !raised || len(digits) < 2 || !IsDigits(digits) || !c.FollowedBy(f.Suffixes[i-1], "^") {
			continue
		}
		span, last := f.Suffixes[i-1].Span, digits[len(digits)-1:]
		if c.spellsLetters(last) {
			parted := power[:len(power)-1] + " " + last
			p := c.Doubt(span, "the exponent is %s here; if `%s` is a letter, put a space before it", digits, last)
			p.Fix("Write `"+parted+"`", span, parted)
			p.Fix("Keep the exponent, and add brackets", span, "^("+digits+")")
		}
	}
}

// checkSigns warns of dots and brackets that do nothing as signs, where the alphabet has them as letters.
func (c *Compiler) checkSigns(root *syntax.Node) {
	alphabet := c.Unit.Scope.Alphabet
	dots, brackets := alphabet.Has("."), alphabet.Has("(") && alphabet.Has(")")
	if !dots && !brackets || root.Kind == syntax.TreeStatement {
		return
	}
	Walk(root, func(parent *syntax.Node) bool {
		if parent.Kind == syntax.Power {
			return false
		}
		for i, n := range parent.Children {
			var before *syntax.Node
			if i > 0 && parent.Kind == syntax.Concat {
				before = parent.Children[i-1]
			}
			if dots && before != nil {
				c.checkDot(syntax.Span{Start: before.Span.End, End: n.Span.Start})
			}
			// After a name they may hold arguments, and in a factor they are what an operator applies to.
			needed := before != nil && syntax.IsName(factorOf(before).Atom.Text) || parent.Kind == syntax.Factor
			if brackets && n.Kind == syntax.Group && !needed && len(n.Children) == 1 && isPlainWord(n.Children[0]) {
				inside := c.Unit.Source(n.Children[0].Span)
				p := c.Doubt(n.Span, "these brackets only group; as letters they need quotes")
				p.Fix("Quote the brackets", n.Span, "'('"+inside+"')'")
			}
		}
		return true
	})
}

func (c *Compiler) checkDot(gap syntax.Span) {
	if c.Unit.Source(gap) == "." {
		p := c.Doubt(gap, "this `.` is a catenation; the letter is written `'.'`")
		p.Fix("Write `'.'`", gap, "'.'")
		p.Fix("Keep the catenation, and write `·`", gap, "·")
	}
}

// isPlainWord reports whether a node is letters, with no operator but catenation.
func isPlainWord(n *syntax.Node) bool {
	if n.Kind == syntax.Concat {
		return seq.All(n.Children, isPlainWord)
	}
	return n.Kind == syntax.Run || n.Kind == syntax.QuotedLetter || n.Kind == syntax.QuotedWord
}

// checkLabel warns of a keyword that is read as letters of a label, which follows the given node.
// At the head of a column that is nil.
func (c *Compiler) checkLabel(previous, label *syntax.Node) {
	Walk(label, func(parent *syntax.Node) bool {
		for i, n := range parent.Children {
			switch {
			case parent.Kind != syntax.Concat || n.Kind != syntax.Run:
			case previous != nil && i+1 < len(parent.Children) && slices.Contains(listKeywords, n.Text):
				before := previous
				if i > 0 {
					before = parent.Children[i-1]
				}
				c.listInLabel(before, n, n.Span.Start == label.Span.Start || i > 0)
			case i > 0 && c.Unit.Kind() == syntax.AutomatonStatement && slices.Contains(moveKeywords, n.Text):
				p := c.Doubt(n.Span, "`%s` is read as letters of the label; only a `twoway automaton` has moves",
					n.Text)
				if previous != nil {
					p.Fix("Make it a two-way automaton", syntax.Span{}, "twoway ")
				}
				p.Fix("Quote the word", n.Span, word.Quote(n.Text, '"'))
			}
		}
		return parent.Kind == syntax.Sum
	})
	if label.Kind == syntax.Run && slices.Contains(listKeywords, label.Text) && c.startsLine(label) {
		c.listInLabel(previous, label, true)
	}
}

var (
	listKeywords = syntax.Keywords(syntax.ListKeyword)
	moveKeywords = syntax.Keywords(syntax.MoveKeyword)
)

func (c *Compiler) startsLine(n *syntax.Node) bool {
	before := strings.TrimRight(c.Unit.Statement.Text[:n.Span.Start], " \t")
	return strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
}

// listInLabel warns of a list of states that has become part of a label. If adjacent, only a comma or
// spaces stand between the node before and the keyword.
func (c *Compiler) listInLabel(before, keyword *syntax.Node, adjacent bool) {
	p := c.Doubt(keyword.Span, "`%s` is read as letters of a label, since the transition has not ended; "+
		"a line break ends it, unless a comma or an operator comes last, and so does `;`", keyword.Text)
	switch sign := c.SignAfter(before); {
	case !adjacent, c.Unit.Source(sign) == ":":
	case sign.Start == keyword.Span.Start:
		p.Fix("Add `;`", syntax.Span{Start: before.Span.End, End: before.Span.End}, ";")
	case c.startsLine(keyword):
		p.Fix("Remove the comma", sign, "")
	default:
		p.Fix("Write `;`", sign, ";")
	}
	p.Fix("Quote the word", keyword.Span, word.Quote(keyword.Text, '"'))
}

// SignAfter returns the span of the first character after a node, past any spaces and comments.
func (c *Compiler) SignAfter(n *syntax.Node) syntax.Span {
	inComment := false
	for i, r := range c.Unit.Statement.Text[n.Span.End:] {
		inComment = r == '#' || inComment && r != '\n' && r != '\r'
		if !inComment && !unicode.IsSpace(r) {
			return syntax.Span{Start: i, End: i + utf8.RuneLen(r)}.Shift(n.Span.End)
		}
	}
	return syntax.Span{Start: n.Span.End, End: n.Span.End}
}

// checkDeclaredRuns warns of `alphabet open close`, whose runs are cut into letters. A letter that is
// then declared twice shows that this was not meant.
func (c *Compiler) checkDeclaredRuns(items []*syntax.Node) {
	declared, repeats := map[rune]bool{}, false
	runs := slices.DeleteFunc(slices.Clone(items), func(n *syntax.Node) bool { return n.Kind != syntax.Run })
	for _, run := range runs {
		for _, r := range run.Text {
			repeats = repeats || declared[r]
			declared[r] = true
		}
	}
	for _, run := range runs {
		count := utf8.RuneCountInString(run.Text)
		switch quoted := word.Quote(run.Text, '\''); {
		case count == 1:
		case run.Text == "eps" || SymbolSpelledAs(run.Text) == "ε":
			c.Errorf(run.Span, problem.ReadAsLetters, "`%s` is read as letters; no alphabet lists the empty word",
				run.Text).Fix("Remove it", run.Span, "")
		case repeats:
			c.Doubt(run.Span, "`%s` declares each of its characters; one letter of that spelling is written `%s`",
				run.Text, quoted).Fix("Write `"+quoted+"`", run.Span, quoted)
		}
	}
}
