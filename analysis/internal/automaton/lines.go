package automaton

import "bytes"

// ScanLines calls each for every line of a block, in order, with its verdict. The line is
// block[start:end], without its \n or \r\n; the last one needs neither. The budget is refilled for
// each line.
func (m *Matcher) ScanLines(block []byte, each func(start, end int, accepted bool)) {
	for start := 0; start < len(block); {
		end, next := lineAt(block, start)
		m.dfa.budget.Refill()
		each(start, end, m.MatchBytes(block[start:end]))
		start = next
	}
}

// CountLines returns how many lines of a block are accepted, and how many it has, as
// [Matcher.ScanLines] would find them.
func (m *Matcher) CountLines(block []byte) (accepted, lines int) {
	m.ScanLines(block, func(_, _ int, ok bool) {
		if lines++; ok {
			accepted++
		}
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
