package automaton

import "bytes"

// ScanLines calls each for every line of a block of UTF-8, in order, with its verdict. The line is
// block[start:end], without its \n or \r\n; the last one needs neither. The budget is refilled for
// each line. Blocks of 256 KB or more are read fastest.
func (m *Matcher) ScanLines(block []byte, each func(start, end int, accepted bool)) {
	m.scanBlock(block, each, func(offset int, verdicts []byte) {
		accepted := byte(m.dfa.acceptedRow())
		for start := offset; start < offset+len(verdicts); {
			end, next := lineAt(block, start)
			each(start, end, verdicts[next-1-offset] == accepted)
			start = next
		}
	})
}

// CountLines returns how many lines of a block are accepted, and how many it has, as
// [Matcher.ScanLines] would find them.
func (m *Matcher) CountLines(block []byte) (accepted, lines int) {
	count := func(_, _ int, ok bool) {
		lines++
		if ok {
			accepted++
		}
	}
	m.scanBlock(block, count, func(offset int, verdicts []byte) {
		accepted += bytes.Count(verdicts, []byte{byte(m.dfa.acceptedRow())})
		lines += bytes.Count(block[offset:offset+len(verdicts)], []byte{'\n'})
	})
	return accepted, lines
}

// lineAt returns where the line that begins at start ends, and where the next one begins.
func lineAt(block []byte, start int) (end, next int) {
	length := bytes.IndexByte(block[start:], '\n')
	if length < 0 {
		return len(block), len(block)
	}
	end, next = start+length, start+length+1
	if length > 0 && block[end-1] == '\r' {
		end--
	}
	return end, next
}

const (
	// Each table look-up of a DFA depends on the one before. So a window is cut into eight lanes that
	// are read in step, which keeps the processor busy and still fits its registers. Their length is
	// not a power of two, so that they fall into different cache sets.
	lanes      = 8
	laneLength = 4096 + 64
	windowSize = lanes * laneLength

	// sampleSize bytes are read line by line before each window, to choose how to read it.
	sampleSize = 128
	// The costs of reading a byte and of starting a line, line by line. A byte in a lane costs 1.
	byteCost, lineCost = 4, 40
)

// A lineFunc is told the verdict on the line block[start:end].
type lineFunc = func(start, end int, accepted bool)

type scanBuffers struct{ padded, verdicts [windowSize]byte }

// scanBlock reads a block, choosing between two ways as it goes.
//
// Line by line, it can skip the rest of a line once that is rejected, which suits long lines. By
// windows, it reads every byte, but several times faster. It then passes on one verdict byte for each
// byte of text: at a \n, that is the low byte of acceptedRow if the line is accepted.
func (m *Matcher) scanBlock(block []byte, line lineFunc, window func(offset int, verdicts []byte)) {
	at := 0
	byLines := func(size int) (read, lines int) {
		before := m.dfa.read
		for stop := min(at+size, len(block)); at < stop; lines++ {
			end, next := lineAt(block, at)
			m.dfa.budget.Refill()
			line(at, end, m.MatchBytes(block[at:end]))
			at = next
		}
		return max(0, m.dfa.read-before), lines
	}
	for at < len(block) {
		start := at
		read, lines := byLines(sampleSize)
		size := at - start
		text := block[at:min(at+windowSize, len(block))]
		whole := bytes.LastIndexByte(text, '\n') + 1
		cheaperByLines := read*byteCost+lines*lineCost < size
		longLines := size/lines > laneLength/2
		if cheaperByLines || longLines || whole < laneLength || m.dfa.simulating > 0 {
			byLines(windowSize)
			continue
		}
		window(at, m.scanWindow(text, whole))
		at += whole
	}
}

// scanWindow returns the verdicts for text[:whole], which is whole lines.
//
// The lanes only read the table. A transition that is not in it leads to the unknown row and stays
// there; a lane that begins inside a line begins there too. Those lines are then read again alone.
func (m *Matcher) scanWindow(text []byte, whole int) []byte {
	if m.scan == nil {
		m.scan = new(scanBuffers)
		m.dfa.effort += 2 * windowSize / 4
	}
	if len(text) < windowSize {
		copy(m.scan.padded[:], text)
		text = m.scan.padded[:]
	}
	d := &m.dfa
	// After a \n a lane is in one of these two rows, from which the next line must start afresh.
	start := d.table[d.start:][:1<<d.shift-2]
	copy(d.table[d.acceptedRow():], start)
	copy(d.table[d.unsureRow():], start)
	runLanes(d.table, &d.lineColumns, d.start, (*[windowSize]byte)(text), &m.scan.verdicts)
	d.read += whole
	d.readInAll += whole

	verdicts := m.scan.verdicts[:whole]
	for at := 0; ; at++ {
		skip := bytes.IndexByte(verdicts[at:], byte(d.unsureRow()))
		if skip < 0 {
			return verdicts
		}
		at += skip
		d.budget.Refill()
		r := d.run(d.start, text[bytes.LastIndexByte(text[:at], '\n')+1:at], &d.lineColumns)
		verdicts[at] = 0
		if d.acceptsLine(r) {
			verdicts[at] = byte(d.acceptedRow())
		}
	}
}

// runLanes notes the low byte of the row after each byte. It is written out, and has no branch, so
// that the lanes overlap.
func runLanes(table []row, columns *[256]uint8, start row, text, verdicts *[windowSize]byte) {
	step := func(r row, i int) row {
		r = table[uint32(r)+uint32(columns[text[i]])]
		verdicts[i] = byte(r)
		return r
	}
	r0 := start
	var r1, r2, r3, r4, r5, r6, r7 row
	for i := range laneLength {
		r0 = step(r0, i)
		r1 = step(r1, i+1*laneLength)
		r2 = step(r2, i+2*laneLength)
		r3 = step(r3, i+3*laneLength)
		r4 = step(r4, i+4*laneLength)
		r5 = step(r5, i+5*laneLength)
		r6 = step(r6, i+6*laneLength)
		r7 = step(r7, i+7*laneLength)
	}
}
