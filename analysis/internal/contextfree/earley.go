package contextfree

import (
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// dottedRules numbers the places in the bodies of the productive rules. Moving a dot past a symbol adds
// one. Dots 0 and 1 are those of an extra rule, whose body is the nonterminal that is to be parsed.
type dottedRules struct {
	shortestWords
	letters word.Alphabet
	next    []int32   // after each dot: a nonterminal, the complement of a letter's index, or endOfRule
	rule    []int32   // of each dot
	first   [][]int32 // the dots that start the rules of each nonterminal
}

const endOfRule = math.MinInt32

func dottedRulesOf(b *budget.Budget, g *Grammar) dottedRules {
	d := dottedRules{
		shortestWords: shortestOf(b, g), letters: g.Letters(b),
		next: []int32{0, endOfRule}, rule: []int32{none, none}, first: make([][]int32, len(g.Names)),
	}
	b.Spend(8 * g.Size())
	for i, r := range g.Rules {
		if !d.productive(r) {
			continue
		}
		d.first[r.Head] = append(d.first[r.Head], int32(len(d.next)))
		for _, x := range r.Body {
			code := x.Nonterminal
			if x.IsLetter() {
				index, _ := d.letters.Index(x.Letter)
				code = ^index
			}
			d.next, d.rule = append(d.next, int32(code)), append(d.rule, int32(i))
		}
		d.next, d.rule = append(d.next, endOfRule), append(d.rule, int32(i))
	}
	return d
}

// A Parser is Earley's algorithm, with Aycock and Horspool's treatment of ε and Leo's of right recursion.
// It belongs to one goroutine, and to the budget that it was made with.
type Parser struct {
	dottedRules
	b      *budget.Budget
	isLast []bool // for each dot: whether only ε can follow its next symbol

	items []item
	calls []call
	// Where the items and the calls of the current position start.
	firstItem, firstCall int32
	latestCall           []int32 // of each nonterminal
	slots                []int32 // a hash table of the current position's items; older entries count as free
	accepted             int32   // the current position's item that ends the extra rule, or none
	scanned, chain       []int32
}

// An item is a dot in a rule that a call is trying. It remembers the first way in which it was reached.
type item struct {
	dot, call int32
	before    int32 // the item whose dot was moved, or none
	child     int32 // the finished item that moved it; none for a letter, or for a nonterminal that took ε
	sibling   int32 // the next item that waits for the same call
}

// A call is a nonterminal that was predicted at some position.
type call struct {
	nonterminal int32
	waiter      int32 // the first of the items whose dot it will move
	top         int32 // see [Parser.top]
	endedAt     int32 // the firstItem of the latest position at which it finished
}

const (
	unknown  = -2
	itemCost = 16 // pays for its memory
	minSlots = 64
)

// NewParser returns a parser for g.
func NewParser(b *budget.Budget, g *Grammar) *Parser {
	p := &Parser{dottedRules: dottedRulesOf(b, g), b: b, latestCall: make([]int32, len(g.Names))}
	// Leo's chains may pass over nonterminals that have no word but ε.
	hasLetters, users := make([]bool, len(g.Names)), make([][]int, len(g.Names))
	var todo []int
	for _, r := range g.Rules {
		if !p.productive(r) {
			continue
		}
		for a := range r.nonterminals {
			users[a] = append(users[a], r.Head)
		}
		if slices.ContainsFunc(r.Body, Symbol.IsLetter) {
			todo = append(todo, r.Head)
		}
	}
	for len(todo) > 0 {
		a := seq.Pop(&todo)
		if !hasLetters[a] {
			hasLetters[a] = true
			todo = append(todo, users[a]...)
		}
	}
	p.isLast = make([]bool, len(p.next))
	for dot := len(p.next) - 2; dot > 1; dot-- {
		after := p.next[dot+1]
		p.isLast[dot] = after == endOfRule || after >= 0 && !hasLetters[after] && p.isLast[dot+1]
	}
	return p
}

// Accepts reports whether the grammar derives w.
func (p *Parser) Accepts(w word.Word) bool { return p.derives(0, w) }

func (p *Parser) derives(nonterminal int, w word.Word) bool {
	return p.read(nonterminal, w) == len(w) && p.accepted != none
}

// Parse returns a derivation of w. If there is none, the run says where the word dies.
func (p *Parser) Parse(w word.Word) (Derivation, automaton.Run) {
	run := automaton.Run{Word: w, Read: p.read(0, w), Exact: true}
	run.CanEnd = p.accepted != none
	run.Accepted = run.CanEnd && run.Read == len(w)
	if run.Accepted {
		return p.derivation(), run
	}
	var expected []word.Letter
	for _, it := range p.items[p.firstItem:] {
		if next := p.next[it.dot]; next < 0 && next != endOfRule {
			expected = append(expected, p.letters[^next])
		}
	}
	run.Expected = word.NewSet(nil, expected...)
	return nil, run
}

// read returns the length of the longest prefix of w that some word of a nonterminal starts with.
func (p *Parser) read(nonterminal int, w word.Word) int {
	p.b.Spend(20)
	p.next[0] = int32(nonterminal)
	p.items, p.calls = p.items[:0], append(p.calls[:0], call{nonterminal: none})
	p.slots = append(p.slots[:0], make([]int32, minSlots)...)
	p.firstItem, p.firstCall = 0, 1
	p.push(item{before: none, child: none})
	for at := 0; ; at++ {
		letter := int32(0) // no letter has this code
		if at < len(w) {
			if index, known := p.letters.Index(w[at]); known {
				letter = int32(^index)
			}
		}
		p.close(letter)
		if len(p.scanned) == 0 {
			return at
		}
		p.firstItem, p.firstCall = int32(len(p.items)), int32(len(p.calls))
		for _, i := range p.scanned {
			p.push(item{dot: p.items[i].dot + 1, call: p.items[i].call, before: i, child: none})
		}
	}
}

// close adds all items of the current position, and notes those that can read a letter.
func (p *Parser) close(letter int32) {
	p.accepted, p.scanned = none, p.scanned[:0]
	for i := p.firstItem; int(i) < len(p.items); i++ {
		it := p.items[i]
		switch next := p.next[it.dot]; {
		case next >= 0:
			p.predict(i, next)
		case next == letter:
			p.scanned = append(p.scanned, i)
		case next != endOfRule:
		case it.call == 0:
			p.accepted = i
		case it.call < p.firstCall: // predict has dealt with the calls that take ε
			p.complete(i)
		}
	}
}

func (p *Parser) predict(waiter, nonterminal int32) {
	c := p.latestCall[nonterminal]
	if c < p.firstCall || int(c) >= len(p.calls) || p.calls[c].nonterminal != nonterminal {
		p.b.Spend(itemCost)
		c = int32(len(p.calls))
		p.latestCall[nonterminal] = c
		p.calls = append(p.calls, call{nonterminal: nonterminal, waiter: none, top: unknown, endedAt: none})
		for _, dot := range p.first[nonterminal] {
			p.push(item{dot: dot, call: c, before: none, child: none})
		}
	}
	p.items[waiter].sibling, p.calls[c].waiter = p.calls[c].waiter, waiter
	if p.length[nonterminal] == 0 {
		p.advance(waiter, none)
	}
}

func (p *Parser) complete(finished int32) {
	c := p.items[finished].call
	if p.calls[c].endedAt == p.firstItem {
		return
	}
	p.calls[c].endedAt = p.firstItem
	if top := p.top(c); top != none {
		p.advance(top, finished)
		return
	}
	for waiter := p.calls[c].waiter; waiter != none; waiter = p.items[waiter].sibling {
		p.advance(waiter, finished)
	}
}

// top is Leo's shortcut. If a call has one waiter, which it finishes, that waiter's call ends too, and so
// on. Top returns the last waiter of this chain, or none, so that right recursion costs one step, not n.
func (p *Parser) top(start int32) int32 {
	top, c := int32(none), start
	p.chain = p.chain[:0]
	for p.calls[c].top == unknown {
		waiter := p.calls[c].waiter
		if p.items[waiter].sibling != none || !p.isLast[p.items[waiter].dot] {
			p.calls[c].top = none
			break
		}
		p.chain = append(p.chain, c)
		top, c = waiter, p.items[waiter].call
	}
	if p.calls[c].top != none {
		top = p.calls[c].top
	}
	for _, c := range p.chain {
		p.calls[c].top = top
	}
	return p.calls[start].top
}

// advance moves the dot of an item past a nonterminal, unless the result is there already.
func (p *Parser) advance(waiter, child int32) {
	p.b.Spend(1)
	if size := len(p.items) - int(p.firstItem); 2*size > len(p.slots) {
		p.slots = make([]int32, 4*len(p.slots))
		for len(p.slots) < 4*size {
			p.slots = make([]int32, 2*len(p.slots))
		}
		for i := p.firstItem; int(i) < len(p.items); i++ {
			*p.slot(p.items[i]) = i + 1
		}
	}
	moved := item{dot: p.items[waiter].dot + 1, call: p.items[waiter].call, before: waiter, child: child}
	if slot := p.slot(moved); *slot <= p.firstItem {
		p.push(moved)
		*slot = int32(len(p.items))
	}
}

// slot returns the entry of the hash table for an item. It holds the item's index plus one.
func (p *Parser) slot(it item) *int32 {
	const golden = 0x9E3779B97F4A7C15
	for h := (uint64(it.dot)<<32 | uint64(it.call)) * golden >> 32; ; h++ {
		slot := &p.slots[h&uint64(len(p.slots)-1)]
		if *slot <= p.firstItem || p.items[*slot-1].dot == it.dot && p.items[*slot-1].call == it.call {
			return slot
		}
	}
}

func (p *Parser) push(it item) int32 {
	p.b.Spend(itemCost)
	p.items = append(p.items, it)
	return int32(len(p.items) - 1)
}

// derivation follows the accepted item back. It puts the children of each rule on a stack, from the right.
func (p *Parser) derivation() (d Derivation) {
	type subtree struct{ finished, nonterminal int32 } // finished is none for a tree of ε
	for todo := []subtree{{finished: p.accepted}}; len(todo) > 0; {
		p.b.Spend(10)
		t := seq.Pop(&todo)
		if t.finished == none {
			rule := p.shortestWords.rule[t.nonterminal]
			d = append(d, rule)
			p.b.Spend(4 * len(p.Rules[rule].Body))
			for _, x := range slices.Backward(p.Rules[rule].Body) {
				todo = append(todo, subtree{none, int32(x.Nonterminal)})
			}
			continue
		}
		it := p.items[t.finished]
		if p.rule[it.dot] != none {
			d = append(d, int(p.rule[it.dot]))
		}
		for ; it.before != none; it = p.items[it.before] {
			if passed := p.next[it.dot-1]; passed >= 0 {
				todo = append(todo, subtree{p.directChild(it), passed})
			}
		}
	}
	return d
}

// directChild returns the child of an item, after making the items that Leo's shortcut has skipped.
func (p *Parser) directChild(it item) int32 {
	child := it.child
	for child != none {
		c := p.calls[p.items[child].call]
		if c.top != it.before || c.waiter == it.before {
			break
		}
		waiter := p.items[c.waiter]
		child = p.push(item{dot: waiter.dot + 1, call: waiter.call, before: c.waiter, child: child})
		for dot := waiter.dot + 1; p.next[dot] != endOfRule; dot++ {
			child = p.push(item{dot: dot + 1, call: waiter.call, before: child, child: none})
		}
	}
	return child
}
