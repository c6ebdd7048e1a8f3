package constraints

import (
	"regexp"
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/problem"
	"regalia/internal/seq"
	"regalia/syntax"
)

// conjuncts returns the formulas among what commas and `and` separate. The other items are the i and
// j of `i, j, k >= 1`: they become further sides of the next test, or if there is none, of the last.
func (c compiler) conjuncts(items []*syntax.Node) []*syntax.Node {
	var tests, bare []*syntax.Node
	for _, item := range flattenAnd(items) {
		if c.isBare(item) {
			bare = append(bare, item)
			continue
		}
		first := item
		for first.Kind == syntax.Or || first.Kind == syntax.And || first.Kind == syntax.Implies {
			first = first.Children[0]
		}
		if first.Kind != syntax.Compare && first.Kind != syntax.In {
			tests = append(tests, bare...) // each is then reported as no formula
		} else if bare != nil {
			c.set.alsoFirst[first] = bare
		}
		if len(tests) > 0 {
			c.checkSharedBounds(tests[len(tests)-1], item)
		}
		tests, bare = append(tests, item), nil
	}
	if last := len(tests) - 1; last >= 0 && tests[last].Kind == syntax.Compare {
		c.set.alsoLast[tests[last]] = bare
		return tests
	}
	return append(tests, bare...)
}

func flattenAnd(items []*syntax.Node) []*syntax.Node {
	var flat []*syntax.Node
	for _, item := range items {
		if item.Kind == syntax.And {
			flat = append(flat, item.Children...)
		} else {
			flat = append(flat, item)
		}
	}
	return flat
}

// isBare reports whether an item is a word or a number, and so no formula.
func (c compiler) isBare(item *syntax.Node) bool {
	switch item.Kind {
	case syntax.Length, syntax.Sum, syntax.Product:
		return true
	case syntax.Concat, syntax.Factor:
		return c.isBare(item.Children[0])
	case syntax.Run:
		return !syntax.IsName(item.Text) || c.Numeric(item)
	}
	return false
}

// checkSharedBounds warns of `1 <= i, j <= 5`, which is two tests, though books mean both bounds for both.
func (c compiler) checkSharedBounds(lower, upper *syntax.Node) {
	isUpwards := func(n *syntax.Node) bool {
		return n.Kind == syntax.Compare && len(n.Children) == 3 && n.Children[1].Text[0] == '<'
	}
	if !isUpwards(lower) || !isUpwards(upper) || c.Unit.Source(c.SignAfter(lower)) != "," {
		return
	}
	source := func(n *syntax.Node) string { return c.Unit.Source(n.Span) }
	variables := slices.Concat(lower.Children[2:], c.set.alsoFirst[upper], upper.Children[:1])
	isFree := func(n *syntax.Node) bool {
		return !compile.IsDigits(n.Text) && !strings.Contains(source(upper.Children[2]), source(n))
	}
	if !compile.IsDigits(lower.Children[0].Text) || !seq.All(variables, isFree) ||
		source(variables[0]) == source(upper.Children[0]) {
		return
	}
	both := strings.Join(seq.Map(variables, func(n *syntax.Node) string {
		return strings.Join([]string{source(lower.Children[0]), source(lower.Children[1]), source(n),
			source(upper.Children[1]), source(upper.Children[2])}, " ")
	}), ", ")
	span := compile.Cover(lower.Span, upper.Span)
	p := c.Doubt(span, "these are two tests, so `%s` has no upper bound here, and `%s` no lower one",
		source(variables[0]), source(upper.Children[0]))
	p.Fix("Give each both bounds", span, both)
	p.Fix("Keep the two tests, and write `and`", c.SignAfter(lower), " and")
}

// letterCount matches how some books write the number of a in w, without the brackets: n_a(w).
var letterCount = regexp.MustCompile(`^[nN]_(.)$`)

// misworded reports conditions that are written as prose, or in another notation of the books. It looks
// before anything is compiled, since each of their words would give an error of its own.
func (c compiler) misworded(parts builder) bool {
	found := c.barForComma(parts)
	for _, condition := range parts.conditions {
		compile.Walk(condition, func(n *syntax.Node) bool {
			for i := 0; !found && n.Kind == syntax.Concat && i < len(n.Children); i++ {
				found = c.miswordedAt(n, i)
			}
			return !found && n.Kind != syntax.SetBuilder
		})
	}
	return found
}

// miswordedAt looks at the factors of a catenation from the given one on.
func (c compiler) miswordedAt(n *syntax.Node, i int) bool {
	at := func(j int) *syntax.Node {
		if j < len(n.Children) && (n.Children[j].Kind == syntax.Run || n.Children[j].Kind == syntax.Group) {
			return n.Children[j]
		}
		return &syntax.Node{}
	}
	first, second := at(i), at(i+1)
	span := compile.Cover(first.Span, second.Span)
	switch count := letterCount.FindStringSubmatch(first.Text); {
	case count != nil && len(second.Children) == 1 && c.Lookup(first.Text) == nil:
		length := "|" + c.Unit.Source(second.Children[0].Span) + "|_" + count[1]
		c.Errorf(span, problem.Syntax, "how often a letter occurs is written `%s`", length).
			Fix("Write `"+length+"`", span, length)
	case i > 0 && first.Text == "is" && (second.Text == "even" || second.Text == "odd"):
		test := map[string]string{"even": "≡ 0 (mod 2)", "odd": "≡ 1 (mod 2)"}[second.Text]
		if c.standsAlone(n) {
			test = map[string]string{"even": "mod 2 = 0", "odd": "mod 2 = 1"}[second.Text]
		}
		c.Errorf(span, problem.Syntax, "conditions are formulas, so this is written `%s`", test).
			Fix("Write `"+test+"`", span, test)
	case first.Text == "for" && second.Text == "some":
		p := c.Errorf(span, problem.Syntax, "leave out `for some`: a variable that only the conditions name means that")
		if i > 0 {
			c.removeForSome(p, n.Children[i-1], second, n)
		}
	case i > 0 && slices.Contains(proseWords, first.Text):
		c.Errorf(syntax.Span{Start: first.Span.Start, End: n.Span.End}, problem.Syntax,
			"conditions are formulas, not prose; write tests such as `w in Σ* ab Σ*`, `|w|_a mod 2 = 0` or `w = w^R`")
	default:
		return false
	}
	return true
}

// proseWords follow the subject of a condition that is written in English.
var proseWords = strings.Fields("is has contains does starts begins ends divides for")

// standsAlone reports whether a catenation is not the last operand of a sum.
func (c compiler) standsAlone(n *syntax.Node) bool {
	before := strings.TrimRight(c.Unit.Statement.Text[:n.Span.Start], " ")
	return !strings.HasSuffix(before, "+") && !strings.HasSuffix(before, "-")
}

// removeForSome offers to drop `for some k`, or to make a condition of its own of `for some k > 0`.
func (c compiler) removeForSome(p *compile.Problem, before, some, catenation *syntax.Node) {
	if next := c.Unit.Source(c.SignAfter(catenation)); next == "}" {
		p.Fix("Remove it", syntax.Span{Start: before.Span.End, End: catenation.Span.End}, "")
	} else {
		p.Fix("Write a comma", syntax.Span{Start: before.Span.End, End: some.Span.End}, ",")
	}
}

// barForComma reports `{a | b}`, which is meant as a union.
func (c compiler) barForComma(parts builder) bool {
	only := parts.conditions[0]
	isWord := only.Kind == syntax.Run && !syntax.IsName(only.Text) &&
		!strings.ContainsAny(only.Text, compile.NumberLetters+compile.WordLetters)
	isWord = isWord || only.Kind == syntax.Epsilon || only.Kind == syntax.QuotedLetter || only.Kind == syntax.QuotedWord
	if len(parts.conditions) > 1 || !isWord {
		return false
	}
	last := parts.shapes[len(parts.shapes)-1]
	bar := c.SignAfter(last)
	c.Errorf(bar, problem.Syntax, "in a set, `%s` starts the conditions; commas separate words, as in `{a, b}`",
		c.Unit.Source(bar)).Fix("Write a comma", syntax.Span{Start: last.Span.End, End: bar.End}, ",")
	return true
}
