package automaton

import (
	"math"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A row is a state of a lazyDFA, as the offset of its transitions in the table.
type row = int32

// The rows that every table starts with, by number.
const (
	unknownNumber   = iota // the target of each transition not worked out yet, so it is 0
	matchedNumber          // with AnyEnding, where a text stays once it has had a word
	deadNumber             // the empty subset
	startNumber            // also where a rejected line ends
	acceptedNumber         // where an accepted line ends; see scanWindow
	unsureNumber           // where a line ends that met an unknown transition
	simulatedNumber        // stands for any subset during simulation, and so keeps no transitions
	fixedRows
)

const unknownRow row = unknownNumber

// The columns that every table starts with. The others are for the bytes of letters.
const (
	foreignColumn        = iota // the bytes of no letter
	lineFeedColumn              // \n as the end of a line
	carriageReturnColumn        // \r as perhaps the end of a line
	fixedColumns
)

const (
	// cacheLimit, in 4-byte entries, is 16 MB: a hundred thousand small subsets.
	cacheLimit = 4 << 20
	// leastUse is how many letters must be read for each cached row, on average, for the cache to pay.
	leastUse = 4
	// simulationLength is how many letters are read without the cache, for each row that was dropped.
	simulationLength = 10
	// forgetEvery is the number of new states after which a [Runner] is told to drop the old ones.
	forgetEvery = 1 << 16
	// transitionSteps is the work on a transition beside that of the simulator.
	transitionSteps = 10
)

// A lazyDFA is the cache of a [Matcher]: a DFA over the bytes of UTF-8, in one flat table.
type lazyDFA struct {
	budget     *budget.Budget
	subsets    subsets
	classes    *word.Classes
	ignoreCase bool
	anyEnding  bool

	columns     [256]uint8 // of each byte within a word
	lineColumns [256]uint8 // of each byte within lines
	shift       int        // a row has 1<<shift entries
	dead, start row

	table   []row
	rows    []rowInfo
	rowOf   []row              // by subset, or zero
	letters map[letterFrom]row // transitions on letters that are not one ASCII character

	read       int     // letters since the cache was emptied
	simulating int     // letters until the cache is tried again
	simulated  []State // the subset of the simulated row
	forgetAt   int     // the number of states at which a Runner must forget

	effort, readInAll int // see [Matcher.Effort] and [Matcher.Read]
}

// A rowInfo is a subset, and the bytes read since that do not make a character yet.
type rowInfo struct {
	subset  State
	final   bool
	length  uint8
	pending [utf8.UTFMax]byte
}

func (info rowInfo) afterReturn() bool { return info.length == 1 && info.pending[0] == '\r' }

type letterFrom struct {
	row    row
	letter word.Letter
}

func (d *lazyDFA) init(sim *nfaSimulator, classes *word.Classes, ignoreCase bool) {
	b, m := sim.budget, sim.machine
	b.Spend(200 + 2*len(m.Alphabet()))
	*d = lazyDFA{budget: b, subsets: subsets{simulator: sim}, classes: classes, ignoreCase: ignoreCase}
	width := d.assignColumns(m.Alphabet())
	d.lineColumns = d.columns
	d.lineColumns['\n'], d.lineColumns['\r'] = lineFeedColumn, carriageReturnColumn
	d.shift = bits.Len(uint(width + 1)) // two entries to spare, for acceptedRow and unsureRow
	d.dead, d.start = deadNumber<<d.shift, startNumber<<d.shift
	d.clear()
	d.postponeForgetting()
}

// assignColumns gives a column to each byte of some letter, and returns how many columns there are.
// The ASCII characters of one class share theirs, unless their other cases may tell them apart. If all other
// characters are one class, their bytes need only the columns that tell whether they are UTF-8.
func (d *lazyDFA) assignColumns(alphabet word.Alphabet) (width int) {
	const fewCharacters = 256 // a longer range is taken to need every byte beyond ASCII
	width = fixedColumns
	assign := func(x byte) {
		if d.columns[x] == foreignColumn {
			d.columns[x] = uint8(width) // no byte is past lastUTF8Byte, so this fits
			width++
		}
	}
	assignCases := func(first rune) {
		for c, more := first, true; more; more = c != first {
			for _, x := range utf8.AppendRune(make([]byte, 0, utf8.UTFMax), c) {
				assign(x)
			}
			c = d.otherCase(c)
		}
	}
	alike := !d.ignoreCase && d.classes.Of(beyondASCII.First()).Includes(beyondASCII)
	if alike {
		for x := byte(utf8.RuneSelf); x <= lastUTF8Byte; x++ {
			if strings.IndexByte(firstOfTheirKind, x) >= 0 {
				assign(x)
			} else {
				d.columns[x] = d.columns[x-1]
			}
		}
	}
	for _, a := range alphabet {
		shared := uint8(foreignColumn)
		for _, r := range d.classes.Of(a).Ranges() {
			last := min(r.Last, r.First+fewCharacters)
			if alike {
				last = min(last, utf8.RuneSelf-1)
			}
			for c := r.First; c <= last; c++ {
				if c >= utf8.RuneSelf || d.otherCase(c) != c {
					assignCases(c)
				} else if shared == foreignColumn {
					assign(byte(c))
					shared = d.columns[c]
				} else {
					d.columns[c] = shared
				}
			}
			if r.Last > r.First+fewCharacters && !alike {
				if d.ignoreCase { // the Kelvin sign and the long s are other cases of these
					assignCases('k')
					assignCases('s')
				}
				for x := byte(utf8.RuneSelf); x <= lastUTF8Byte; x++ {
					assign(x)
				}
			}
		}
	}
	return width
}

const lastUTF8Byte = 0xF4

var beyondASCII = word.NewSet([]word.Range{{First: utf8.RuneSelf, Last: utf8.MaxRune}})

// firstOfTheirKind starts each range of bytes that the rules of UTF-8 treat alike.
const firstOfTheirKind = "\x80\x90\xA0\xC0\xC2\xE0\xE1\xED\xEE\xF0\xF1\xF4"

// otherCase returns the next character in the cycle of those that match the same letters as c.
func (d *lazyDFA) otherCase(c rune) rune {
	if d.ignoreCase {
		return unicode.SimpleFold(c)
	}
	return c
}

// clear empties the cache.
func (d *lazyDFA) clear() {
	d.subsets.reset()
	d.table, d.rows, d.rowOf, d.letters, d.read = d.table[:0], d.rows[:0], d.rowOf[:0], nil, 0
	sim := d.subsets.simulator
	sim.closure(nil)
	for len(d.rows) <= deadNumber {
		d.addRow(rowInfo{subset: d.subsets.latest()})
	}
	for column := range row(1) << d.shift {
		d.table[d.dead+column] = d.dead
	}
	d.rows[matchedNumber].final = true
	d.table[d.dead+lineFeedColumn], d.table[unknownRow+lineFeedColumn] = d.start, d.unsureRow()

	sim.closure(sim.machine.Initial())
	start := rowInfo{subset: d.subsets.latest(), final: sim.final}
	for len(d.rows) < fixedRows {
		d.addRow(start)
	}
	d.rowOf = extendTo(d.rowOf, start.subset)
	d.rowOf[start.subset] = d.start
}

func (d *lazyDFA) matchedRow() row { return matchedNumber << d.shift }

func (d *lazyDFA) addRow(info rowInfo) row {
	r, width := row(len(d.table)), 1<<d.shift
	d.budget.Spend(4 + width/4)
	d.rows = append(grow(d.rows, 1), info)
	d.table = grow(d.table, width)[:len(d.table)+width]
	clear(d.table[r:])
	d.table[r+foreignColumn], d.table[r+lineFeedColumn] = d.dead, d.start
	if d.acceptsLine(r) {
		d.table[r+lineFeedColumn] = d.acceptedRow()
	}
	return r
}

func (d *lazyDFA) simulatedRow() row { return simulatedNumber << d.shift }

// acceptedRow and unsureRow are the only rows whose offsets are not multiples of 4. So the lowest
// byte of a row, which is all that runLanes stores, is enough to recognize them.
func (d *lazyDFA) acceptedRow() row { return acceptedNumber<<d.shift + 1 }
func (d *lazyDFA) unsureRow() row   { return unsureNumber<<d.shift + 2 }

func (d *lazyDFA) accepts(r row) bool {
	info := &d.rows[r>>d.shift]
	return info.final && info.length == 0
}

// acceptsLine reports whether a line is accepted if \n comes next.
func (d *lazyDFA) acceptsLine(r row) bool {
	info := &d.rows[r>>d.shift]
	return info.final && (info.length == 0 || info.afterReturn())
}

func (d *lazyDFA) members(r row) []State {
	if r == d.simulatedRow() {
		return d.simulated
	}
	return d.subsets.sets.at(d.rows[r>>d.shift].subset)
}

// run returns the row after some bytes, which have no \n if they are read by the columns of lines.
func (d *lazyDFA) run(r row, text []byte, columns *[256]uint8) row {
	d.budget.Spend(len(text) / 4)
	d.readInAll += len(text)
	if d.anyEnding && d.accepts(r) {
		return r
	}
	for i := 0; i < len(text) && r > d.dead; i++ {
		start := i
		// The inner loop follows cached transitions only. The unknown, matched and dead rows have the
		// lowest offsets, so one comparison finds them all.
		for table, dead := d.table, d.dead; i < len(text); i++ {
			next := table[r+row(columns[text[i]])]
			if next <= dead {
				break
			}
			r = next
		}
		d.read += i - start
		if i < len(text) {
			r = d.next(r, text[i], columns[text[i]])
		}
	}
	return r
}

// letter returns the row after one letter.
func (d *lazyDFA) letter(r row, a word.Letter) row {
	d.budget.Spend(1)
	if len(a) == 1 && a[0] < utf8.RuneSelf {
		return d.next(r, a[0], d.columns[a[0]])
	}
	d.read++
	if next, ok := d.letters[letterFrom{r, a}]; ok {
		return next
	}
	r = d.makeRoom(r)
	d.move(d.members(r), a)
	next := d.currentRow(rowInfo{})
	if d.cacheable(r, next) {
		d.budget.Spend(10)
		if d.letters == nil {
			d.letters = map[letterFrom]row{}
		}
		d.letters[letterFrom{r, a}] = next
	}
	return next
}

// next returns the row after one byte. It may empty the cache, after which only that row and the
// fixed ones are valid.
func (d *lazyDFA) next(r row, x byte, column uint8) row {
	d.read++
	next := d.table[r+row(column)]
	if next == unknownRow {
		spent := d.budget.Spent()
		r = d.makeRoom(r)
		next = d.transition(r, x, column)
		d.effort += transitionSteps + d.budget.Spent() - spent
		if d.cacheable(r, next) {
			d.table[r+row(column)] = next
		}
	}
	return next
}

func (d *lazyDFA) cacheable(from, to row) bool {
	return from != d.simulatedRow() && to != d.simulatedRow()
}

func (d *lazyDFA) transition(r row, x byte, column uint8) row {
	info, set := d.rows[r>>d.shift], d.members(r)
	if info.afterReturn() { // no \n followed the \r, so it was a letter
		set, info.length = d.move(set, "\r"), 0
	}
	info.pending[info.length] = x
	info.length++
	text := info.pending[:info.length]
	if !utf8.FullRune(text) || column == carriageReturnColumn && info.length == 1 {
		d.subsets.simulator.closure(set)
		return d.currentRow(info)
	}
	if !utf8.Valid(text) {
		return d.dead
	}
	d.move(set, word.Letter(text))
	return d.currentRow(rowInfo{})
}

// move takes the simulator from a set over one letter.
func (d *lazyDFA) move(set []State, a word.Letter) []State {
	sim := d.subsets.simulator
	alphabet := sim.machine.Alphabet()
	sim.begin()
	sim.follow(set, labelOf(alphabet, d.classes.Representative(a)))
	if first, single := a.Character(); single {
		for c := d.otherCase(first); c != first; c = d.otherCase(c) {
			sim.follow(set, labelOf(alphabet, d.classes.Representative(word.Letter(c))))
		}
	}
	return sim.finish()
}

// currentRow returns the row of the simulator's latest closure with the given pending bytes.
func (d *lazyDFA) currentRow(info rowInfo) row {
	sim := d.subsets.simulator
	info.final = sim.final
	switch {
	case len(sim.set) == 0:
		return d.dead
	case d.anyEnding && info.final && info.length == 0:
		return d.matchedRow()
	case d.simulating > 0:
		d.simulating--
		d.simulated, d.rows[simulatedNumber] = append(d.simulated[:0], sim.set...), info
		return d.simulatedRow()
	}
	info.subset = d.subsets.latest()
	if info.length > 0 {
		return d.addRow(info)
	}
	d.rowOf = extendTo(d.rowOf, info.subset)
	if d.rowOf[info.subset] == 0 {
		d.rowOf[info.subset] = d.addRow(info)
	}
	return d.rowOf[info.subset]
}

// overfull reports whether the cache or the machine has outgrown its bound.
func (d *lazyDFA) overfull() bool {
	size := len(d.table) + len(d.subsets.sets.members) + 10*len(d.rows) + 16*len(d.letters)
	return size > cacheLimit+4*len(d.members(d.start)) || d.subsets.simulator.met > d.forgetAt
}

// makeRoom empties the cache if it is overfull, and returns what the row r has become.
func (d *lazyDFA) makeRoom(r row) row {
	if !d.overfull() {
		return r
	}
	sim := d.subsets.simulator
	info, set := d.rows[r>>d.shift], slices.Clone(d.members(r))
	// A cache that filled up after so few letters is not being reused, so do without it for a while.
	if d.read < leastUse*len(d.rows) {
		d.simulating = simulationLength * len(d.rows)
	}
	sim.forget(set)
	d.clear()
	sim.closure(set)
	d.postponeForgetting()
	return d.currentRow(info)
}

func (d *lazyDFA) postponeForgetting() {
	d.forgetAt = math.MaxInt
	if sim := d.subsets.simulator; sim.runner != nil {
		d.forgetAt = 2*sim.met + min(forgetEvery, d.budget.Limits().States/8)
	}
}
