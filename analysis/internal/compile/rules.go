package compile

import (
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// sides compiles the two sides of each rule, in order.
func (c *compiler) sides(rules []*syntax.Node) []*Term {
	var sides []*Term
	for _, rule := range rules {
		sides = append(sides, each(rule.Children, c.expression)...)
	}
	return sides
}

// An arrow is one direction of a rule: `u <-> v` has two. From and to index the rules' sides.
type arrow struct {
	rule     *syntax.Node
	from, to int
}

func arrows(rules []*syntax.Node) []arrow {
	var all []arrow
	for i, rule := range rules {
		all = append(all, arrow{rule, 2 * i, 2*i + 1})
		if rule.Text == "<->" {
			all = append(all, arrow{rule, 2*i + 1, 2 * i})
		}
	}
	return all
}

func (c *compiler) substitution(name *syntax.Node, rules []*syntax.Node) *Term {
	return c.operation(name.Span, Map, c.sides(rules), func(env *value.Env, sides []value.Value) value.Value {
		images := map[word.Letter]*regex.Expr{}
		mappedBy := map[word.Letter]*syntax.Node{}
		for _, arrow := range arrows(rules) {
			image := value.AsRegular(sides[arrow.to], arrow.to).Expr
			for _, a := range value.AsLetters(env, sides[arrow.from], arrow.from, "a map gives the image of one letter at a time") {
				if earlier := mappedBy[a]; earlier != nil && earlier != arrow.rule {
					problem.Raise(problem.DuplicateName, arrow.from, "`%s` already has an image; for several, write a union: `%[1]s -> u + v`", env.Notation.Letter(a))
				}
				images[a], mappedBy[a] = image, arrow.rule
			}
		}
		return &value.Map{Name: name.Text, Images: images}
	})
}

func (c *compiler) system(name *syntax.Node, rules []*syntax.Node) *Term {
	arrows := arrows(rules)
	c.lintSystem(name, arrows)
	return c.operation(name.Span, System, c.sides(rules), func(env *value.Env, sides []value.Value) value.Value {
		s := &rewriting.System{}
		for _, arrow := range arrows {
			s.Rules = append(s.Rules, rewriting.Rule{
				Left:  value.AsWord(env, sides[arrow.from], arrow.from),
				Right: value.AsWord(env, sides[arrow.to], arrow.to),
			})
		}
		return &value.System{Name: name.Text, System: s}
	})
}
