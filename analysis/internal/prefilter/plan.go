package prefilter

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"

	"regalia/analysis/internal/literal"
)

// The costs of a plan, in the time that a DFA takes for a byte when it reads a whole block.
const (
	hitCost        = 25 // of finding a literal
	comparisonCost = 4  // of a literal that the filter of the search lets pass
	lineCost       = 30 // of giving one line to a DFA
	byteCost       = 2  // for each byte of that line
	// typicalMatch is how many bytes a DFA reads from a literal on, if it may stop at the end of a match.
	typicalMatch = 24
)

// A plan says which literals select which branches, for texts like some sample.
type plan struct {
	searcher *literal.Searcher // nil if no branch is selected by literals
	selects  [][]*branch       // by literal
	selected int               // how many branches those are
	groups   []*group          // the other branches
	cost     float64           // for each byte
}

// isCostly reports whether one DFA for the whole language would be no slower, unless it blows up.
func (p *plan) isCostly() bool { return p.cost >= 1 }

// A dictionary numbers distinct literals.
type dictionary struct {
	literals []literal.Literal
	numbers  map[string]int
	key      []byte
}

func (d *dictionary) number(l literal.Literal) int {
	d.key = d.key[:0]
	for _, class := range l {
		for _, bits := range class {
			d.key = binary.AppendUvarint(d.key, bits)
		}
	}
	n, known := d.numbers[string(d.key)]
	if !known {
		if d.numbers == nil {
			d.numbers = map[string]int{}
		}
		n = len(d.literals)
		d.numbers[string(d.key)], d.literals = n, append(d.literals, l)
	}
	return n
}

// A census says how often the literals of all clauses occur in a sample.
type census struct {
	*extractor
	dictionary
	counts       []int
	bytes, lines float64
}

func takeCensus(x *extractor, branches []*branch, sample []byte) *census {
	c := &census{extractor: x, bytes: float64(len(sample)), lines: float64(max(1, bytes.Count(sample, newline)))}
	for _, b := range branches {
		for _, each := range b.clauses {
			for _, l := range each.literals {
				x.budget.Spend(40 * len(l))
				c.number(l)
			}
		}
	}
	if len(c.literals) == 0 {
		return c
	}
	c.counts = x.count(literal.NewSearcher(c.literals, x.frequencies), len(c.literals), sample)
	return c
}

// count returns how often each of the n literals of a searcher occurs in a sample.
func (x *extractor) count(searcher *literal.Searcher, n int, sample []byte) []int {
	counts := make([]int, n)
	for at, found := searcher.Find(sample, 0); found != nil; at, found = searcher.Find(sample, at+1) {
		x.budget.Spend(2 + len(found))
		for _, i := range found {
			counts[i]++
		}
	}
	return counts
}

// A choice is a clause by which a branch may be selected.
type choice struct {
	clause
	hits, cost float64
}

// choices returns those of a branch, the cheapest first.
func (c *census) choices(b *branch) (choices []choice) {
	for _, each := range b.clauses {
		// Of clauses that the sample lacks, the one with few and unlikely literals wins.
		hits := min(c.chance(each)*c.bytes, 1) + float64(len(each.literals))/1000
		for _, l := range each.literals {
			hits += float64(c.counts[c.number(l)])
		}
		read := c.bytes / c.lines
		if b.openLeft && b.openRight {
			read = min(read, float64(each.offset)+typicalMatch)
		}
		choices = append(choices, choice{each, hits, hits*hitCost + min(hits, c.lines)*(lineCost+byteCost*read)})
	}
	slices.SortStableFunc(choices, func(x, y choice) int { return cmp.Compare(x.cost, y.cost) })
	return choices
}

// probes returns the clauses that are worth a look at each selected line.
func (c *census) probes(choices []choice) (clauses [][]literal.Probe) {
	const mostClauses, mostLiterals = 2, 4
	for _, each := range choices {
		if len(clauses) < mostClauses && len(each.literals) <= mostLiterals && each.hits < c.lines/2 {
			var probes []literal.Probe
			for _, l := range each.literals {
				probes = append(probes, literal.NewProbe(l))
			}
			clauses = append(clauses, probes)
		}
	}
	return clauses
}

func newPlan(x *extractor, branches []*branch, sample []byte) *plan {
	c, p := takeCensus(x, branches, sample), &plan{}
	var chosen dictionary
	var others []*branch
	offsets := map[*branch]int{}
	for _, b := range branches {
		choices := c.choices(b)
		if len(choices) == 0 || choices[0].cost > c.bytes {
			others = append(others, b)
			continue
		}
		p.selected++
		p.cost += choices[0].cost / c.bytes
		b.probes, b.lookBack, offsets[b] = c.probes(choices[1:]), 0, choices[0].offset
		for _, l := range choices[0].literals {
			n := chosen.number(l)
			if n == len(p.selects) {
				p.selects = append(p.selects, nil)
			}
			p.selects[n] = append(p.selects[n], b)
		}
	}
	if others != nil {
		p.groups = []*group{{branches: others}}
		p.cost++
	}
	if chosen.literals != nil {
		p.searcher = literal.NewSearcher(chosen.literals, x.frequencies)
		x.count(p.searcher, len(chosen.literals), sample)
		p.cost += comparisonCost * float64(p.searcher.Comparisons()) / c.bytes
	}
	for i, selected := range p.selects {
		for _, b := range selected {
			b.lookBack = max(b.lookBack, min(offsets[b], unbounded-p.searcher.Anchor(i))+p.searcher.Anchor(i))
			if !b.openLeft {
				b.lookBack = unbounded
			}
		}
	}
	return p
}
