package grammars

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

func compilePushdown(c *compile.Compiler, name *syntax.Node, items []*syntax.Node) *compile.Term {
	var stack word.Word
	if at := slices.IndexFunc(items, func(item *syntax.Node) bool { return item.Kind == syntax.Stack }); at >= 0 {
		stack, items = stackWord(items[at].Children[0]), slices.Concat(items[:at], items[at+1:])
	}
	s, arcs, labels := c.ReadArcs(items, func(label *syntax.Node) []*syntax.Node { return label.Children[:1] })
	checkPops(c, stack, arcs)
	if len(s.Initial) > 0 && !slices.Contains(s.Final, true) {
		c.Lint(compile.RemarkSteps, func(*compile.Run) []compile.Problem {
			return []compile.Problem{{Span: name.Span, Code: problem.EmptyLanguage, Message: fmt.Sprintf(
				"`%s` has no final state, so it accepts nothing; `EmptyStack(%[1]s)` accepts by empty stack",
				name.Text)}}
		})
	} else {
		c.LintStates(name, s)
	}
	return c.Operation(name.Span, compile.Language, labels, func(env *value.Env, labels []value.Value) value.Value {
		a := &contextfree.Pushdown{Names: s.Names, Initial: s.Initial, Final: s.Final, Stack: stack}
		for i, arc := range arcs {
			env.B.Spend(4 * (arc.Label.Span.End - arc.Label.Span.Start))
			pop, push := stackWord(arc.Label.Children[1]), stackWord(arc.Label.Children[2])
			for _, w := range value.AsLabels(env, labels[i], i) {
				env.B.Spend(60)
				a.Transitions = append(a.Transitions,
					contextfree.Transition{From: arc.From, Read: w, Pop: pop, Push: push, To: arc.To})
			}
		}
		a.DropRepeats(env.B)
		return OfPushdown(a, nil)
	})
}

func stackWord(n *syntax.Node) (w word.Word) {
	switch n.Kind {
	case syntax.Run, syntax.QuotedWord:
		return word.Of(n.Text)
	case syntax.QuotedLetter:
		return word.Word{word.Letter(n.Text)}
	}
	for _, child := range n.Children {
		w = append(w, stackWord(child)...)
	}
	return w
}

// checkPops warns of a symbol that is popped, but can never be on the stack. Most often `stack Z` is missing.
func checkPops(c *compile.Compiler, stack word.Word, arcs []compile.Arc) {
	pushed, labels := slices.Clone(stack), []*syntax.Node{}
	for _, arc := range arcs {
		if len(labels) == 0 || labels[len(labels)-1] != arc.Label {
			labels = append(labels, arc.Label)
			pop := word.NewAlphabet(stackWord(arc.Label.Children[1])...)
			pushed = append(pushed, slices.DeleteFunc(stackWord(arc.Label.Children[2]), pop.Has)...)
		}
	}
	possible := word.NewAlphabet(pushed...)
	for _, label := range labels {
		for _, a := range stackWord(label.Children[1]) {
			if possible.Has(a) || !c.FirstTime("pop "+string(a)) {
				continue
			}
			symbol, advice := contextfree.SpellStack(word.Word{a}), ""
			if len(stack) == 0 {
				advice = "; the stack starts empty, unless a line such as `stack " + symbol + "` says otherwise"
			}
			c.Add(compile.Problem{Span: label.Children[1].Span, Code: problem.DoubtfulSpelling,
				Message: "`" + symbol + "` is never on the stack, so this transition never applies" + advice})
		}
	}
}
