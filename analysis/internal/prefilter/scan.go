package prefilter

import (
	"bytes"
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/regex"
	"regalia/internal/seq"
)

// A line is a part of a block. Its start is looked for only if it is needed, since that is slow.
type line struct {
	block []byte
	start int // or -1
	known int // a place in it
	feed  int // the place of its \n
	plain knowledge
}

type knowledge uint8

const (
	unknown knowledge = iota
	yes
	no
)

func lineAround(block []byte, at int) line {
	return line{block: block, start: -1, known: at, feed: at + bytes.IndexByte(block[at:], '\n')}
}

// text returns the line without its end.
func (l *line) text() []byte { return bytes.TrimSuffix(l.beforeFeed(), []byte{'\r'}) }

func (l *line) beforeFeed() []byte {
	if l.start < 0 {
		l.start = bytes.LastIndexByte(l.block[:l.known], '\n') + 1
	}
	return l.block[l.start:l.feed]
}

// from returns the end of a plain line, from at most some bytes before a place in it.
func (l *line) from(at, lookBack int) []byte {
	start := max(at-lookBack, l.start, 0)
	if l.start < 0 {
		start += bytes.LastIndexByte(l.block[start:at], '\n') + 1
	}
	return l.block[start:l.feed]
}

// isPlain looks at single lines, and at the whole block once that has proved to be less work.
func (m *Matcher) isPlain(l *line) bool {
	const lineInBytes = 4096 // a look at one line takes as long as one at so much of a block
	if l.plain != unknown || m.blockIsPlain == yes {
		return l.plain != no
	}
	m.looks++
	if m.blockIsPlain == unknown && m.looks*lineInBytes > len(l.block) {
		m.blockIsPlain = m.plainness(l.block)
	}
	l.plain = m.plainness(l.beforeFeed())
	return l.plain == yes
}

func (m *Matcher) plainness(text []byte) knowledge {
	if m.foreign.In(text) {
		return no
	}
	return yes
}

func (m *Matcher) isMarked(feed int) bool { return m.accepted[feed/64]&(1<<(feed%64)) != 0 }

func (m *Matcher) markLine(feed int) {
	if !m.isMarked(feed) {
		m.accepted[feed/64] |= 1 << (feed % 64)
		m.marked++
	}
}

// mark marks the accepted lines of a block, and returns how many they are.
func (m *Matcher) mark(block []byte) int {
	m.accepted = slices.Grow(m.accepted[:0], len(block)/64+1)[:len(block)/64+1]
	clear(m.accepted)
	m.marked, m.looks, m.blockIsPlain = 0, 0, unknown
	from := 0
	if m.plan.isCostly() {
		from = m.markByDFA(m.whole, block, 0, m.allowance(m.plan.cost))
	}
	if from < len(block) {
		m.markByGroups(block, from)
		m.markByLiterals(block, from)
	}
	return m.marked
}

func (m *Matcher) markByLiterals(block []byte, at int) {
	p, l := m.plan, line{feed: -1}
	for p.searcher != nil {
		anchor, found := p.searcher.Find(block, at)
		if found == nil {
			return
		}
		if anchor > l.feed {
			l = lineAround(block, anchor)
			m.lines++
		}
		at = anchor + 1
		if m.isMarked(l.feed) || m.tryBranches(&l, anchor, found) || p.selected == 1 {
			at = l.feed + 1
		}
	}
}

// tryBranches gives a line to the branches that some literals select, unless they have had it.
func (m *Matcher) tryBranches(l *line, anchor int, literals []int32) bool {
	for _, i := range literals {
		for _, b := range m.plan.selects[i] {
			if b.triedOn == m.lines {
				continue
			}
			b.triedOn = m.lines
			if m.accepts(b, l, anchor) {
				m.markLine(l.feed)
				return true
			}
		}
	}
	return false
}

// A group is some branches that share a DFA, which reads every line.
type group struct {
	branches []*branch
	dfa      *automaton.Matcher // nil until it is needed
}

// freeEffort is the work on a DFA, about 3 ms, that never counts as blowing up.
const freeEffort = 300_000

// allowance returns how much work on a DFA is worth doing to avoid a method with some cost for each byte: about
// half of what that method would have taken so far.
func (m *Matcher) allowance(cost float64) int {
	const bytesInStep = 30
	return freeEffort + int(cost*float64(m.read)/bytesInStep)
}

// markByGroups halves each group whose DFA blows up.
func (m *Matcher) markByGroups(block []byte, from int) {
	p := m.plan
	starts := slices.Repeat([]int{from}, len(p.groups))
	for i := 0; i < len(p.groups); {
		g, allowance := p.groups[i], math.MaxInt
		if len(g.branches) > 1 {
			allowance = m.allowance(1)
		}
		// The DFA of all branches is that of the whole language, which has blown up.
		if len(g.branches) < len(m.branches) {
			if g.dfa == nil {
				m.budget.Refill()
				g.dfa = m.newDFA(regex.Union(seq.Map(g.branches, func(b *branch) *regex.Expr { return b.expr })...))
			}
			before := g.dfa.Effort()
			starts[i] = m.markByDFA(g.dfa, block, starts[i], allowance)
			m.addEffort(g.dfa.Effort() - before)
		}
		if starts[i] == len(block) {
			i++
			continue
		}
		half := len(g.branches) / 2
		p.groups[i], p.cost = &group{branches: g.branches[:half]}, p.cost+1
		p.groups, starts = append(p.groups, &group{branches: g.branches[half:]}), append(starts, starts[i])
	}
}

// safeToRead estimates how many bytes a DFA can read within an allowance, at its pace so far.
func safeToRead(dfa *automaton.Matcher, allowance int) int {
	share := float64(allowance-dfa.Effort()) / float64(dfa.Effort()+1)
	return int(min(share, 1) * float64(dfa.Read()))
}

// markByDFA reads lines from an offset on, until the effort on the DFA passes an allowance. It returns where
// it has stopped.
func (m *Matcher) markByDFA(dfa *automaton.Matcher, block []byte, at, allowance int) int {
	const leastPiece = 256
	for at < len(block) && dfa.Effort() <= allowance {
		size := min(safeToRead(dfa, allowance), len(block))
		end := lineAround(block, min(at+leastPiece+size, len(block)-1)).feed + 1
		dfa.ScanLines(block[at:end], func(_, stop int, accepted bool) {
			if accepted {
				m.markLine(lineAround(block, at+stop).feed)
			}
		})
		at = end
	}
	return at
}
