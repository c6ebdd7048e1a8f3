package automaton

import "regalia/analysis/internal/budget"

// A partition of states keeps each block together in one array, so that splitting a block costs
// no more than marking its states did.
type partition struct {
	members []State
	places  []place // by state
	blocks  []block
	touched []int32 // the blocks with marked states
}

type place struct{ block, index int32 }

// A block is members[start:end], of which members[start:unmarked] are marked.
type block struct{ start, unmarked, end int32 }

func newPartition(class []int32, count int) *partition {
	states := len(class)
	p := &partition{members: make([]State, states), places: make([]place, states), blocks: make([]block, count, states)}
	for _, c := range class {
		p.blocks[c].end++
	}
	var start int32
	for c, counted := range p.blocks {
		p.blocks[c] = block{start, start, start}
		start += counted.end
	}
	for q, c := range class {
		b := &p.blocks[c]
		p.members[b.end], p.places[q] = State(q), place{c, b.end}
		b.end++
	}
	return p
}

// mark marks a state that is not marked yet.
func (p *partition) mark(q State) {
	at := &p.places[q]
	b := &p.blocks[at.block]
	if b.unmarked == b.start {
		if b.end-b.start == 1 {
			return
		}
		p.touched = append(p.touched, at.block)
	}
	// Swap q with the first unmarked member, and move the boundary past it.
	other := p.members[b.unmarked]
	p.members[at.index], p.places[other].index = other, at.index
	p.members[b.unmarked], at.index = q, b.unmarked
	b.unmarked++
}

// split separates the marked states of each block from the others. The smaller part is the new block.
func (p *partition) split() {
	for _, i := range p.touched {
		b := &p.blocks[i]
		start, middle, end := b.start, b.unmarked, b.end
		b.unmarked = start
		if middle == end {
			continue
		}
		smaller, larger := block{start, start, middle}, block{middle, middle, end}
		if middle-start > end-middle {
			smaller, larger = larger, smaller
		}
		*b = larger
		for _, q := range p.members[smaller.start:smaller.end] {
			p.places[q].block = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, smaller)
	}
	p.touched = p.touched[:0]
}

// hopcroftClasses refines a partition of a trim, partial DFA into the classes of equivalent states,
// in O(m log n) for m edges, whatever the alphabet. Every block is a splitter once, for all letters,
// and a state is in a splitter again only when its block has halved. The textbook algorithm skips one
// initial block, but that is sound only for a complete DFA.
func hopcroftClasses(b *budget.Budget, d *NFA, initial []int32, initialCount int) (class []int32, count int) {
	b.Spend(8*d.States() + 6*len(d.alphabet))
	back := d.transposed(b)
	p := newPartition(initial, initialCount)
	for _, q := range back.initial {
		p.mark(q)
	}
	p.split()

	sources := make([][]State, len(d.alphabet))
	var labels []Label
	for next := 0; next < len(p.blocks) && len(p.blocks) < d.States(); next++ {
		// Gather, for each letter, the states that it takes into the splitter. Each such set then
		// splits every block that it cuts.
		splitter := p.blocks[next]
		work := 2
		for _, q := range p.members[splitter.start:splitter.end] {
			edges := back.row(q)
			work += 1 + len(edges)
			for _, e := range edges {
				if len(sources[e.Label]) == 0 {
					labels = append(labels, e.Label)
				}
				sources[e.Label] = append(grow(sources[e.Label], 1), e.To)
			}
		}
		b.Spend(work)
		for _, label := range labels {
			for _, q := range sources[label] {
				p.mark(q)
			}
			p.split()
			sources[label] = sources[label][:0]
		}
		labels = labels[:0]
	}

	class = p.members
	for q, at := range p.places {
		class[q] = at.block
	}
	return class, len(p.blocks)
}
