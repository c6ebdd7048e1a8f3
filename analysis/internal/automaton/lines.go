package automaton

import "bytes"

// ScanLines calls each for every line of a block of UTF-8, in order, with its verdict. The line is
// block[start:end], without its \n or \r\n; the last one needs neither. The budget is refilled for
// each line. Blocks of 256 KB or more are read fastest.
func (m *Matcher) ScanLines(block []byte, each func(start, end int, accepted bool)) {
	sieved := m.sieve(block, each, func(start, stop int) {
		for start < stop {
			end, next := lineAt(block, start)
			each(start, end, false)
			start = next
		}
	})
	m.scanBlock(block, sieved, each, func(offset int, verdicts []byte) {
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
		if lines++; ok {
			accepted++
		}
	}
	sieved := m.sieve(block, count, func(start, stop int) {
		if start < stop {
			lines += bytes.Count(block[start:stop-1], []byte{'\n'}) + 1
		}
	})
	m.scanBlock(block, sieved, count, func(offset int, verdicts []byte) {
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
	// A DFA waits for each look-up before it can start the next. Eight lanes keep the processor
	// busy and still fit its registers. Their length keeps them on different cache sets.
	lanes      = 8
	laneLength = 4096 + 64
	windowSize = lanes * laneLength

	// sampleSize bytes are read line by line before each window, to choose how to read it.
	sampleSize = 128
	// What it costs to read a byte, and to begin a line, line by line; a byte in a lane costs 1.
	byteCost, lineCost = 4, 40
)

type scanBuffers struct{ padded, verdicts [windowSize]byte }

// scanBlock reads a block from an offset, in two ways. Line by line, it can skip the rest of a line that has died;
// that suits long lines. By windows it reads every byte, but several times faster, and passes on
// one byte for each: at a \n, the low byte of acceptedRow if that line is accepted.
func (m *Matcher) scanBlock(block []byte, at int, line func(start, end int, accepted bool), window func(offset int, verdicts []byte)) {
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
		if read*byteCost+lines*lineCost < size || size/lines > laneLength/2 || whole < laneLength || m.dfa.simulating > 0 {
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
	}
	if len(text) < windowSize {
		copy(m.scan.padded[:], text)
		text = m.scan.padded[:]
	}
	d := &m.dfa
	start := d.table[d.start:][:1<<d.shift-2]
	copy(d.table[d.acceptedRow():], start)
	copy(d.table[d.unsureRow():], start)
	runLanes(d.table, &d.lineColumns, d.start, (*[windowSize]byte)(text), &m.scan.verdicts)
	d.read += whole

	verdicts := m.scan.verdicts[:whole]
	for at := 0; ; at++ {
		skip := bytes.IndexByte(verdicts[at:], byte(d.unsureRow()))
		if skip < 0 {
			return verdicts
		}
		at += skip
		d.budget.Refill()
		r := d.run(d.start, text[bytes.LastIndexByte(text[:at], '\n')+1:at], &d.lineColumns)
		if verdicts[at] = 0; d.acceptsLine(r) {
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
