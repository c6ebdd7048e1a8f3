package automaton

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"regalia/analysis/internal/word"
)

// A Prefilterable language knows a factor that all its words have. A [Matcher] then skips the lines
// without it, several bytes at a time.
type Prefilterable interface {
	Language
	// RequiredFactor may return the empty word.
	RequiredFactor() word.Word
}

func requiredFactor(l Language) (text []byte) {
	if filterable, ok := l.(Prefilterable); ok {
		for _, a := range filterable.RequiredFactor() {
			text = append(text, a...)
		}
	}
	return text
}

// prefilter tests the lines that hold the required factor, and reports the stretches of lines between
// them as rejected. It returns where it stopped: at the end, or once the factor has turned out to be
// so frequent that reading every byte is faster.
func (m *Matcher) prefilter(block []byte, line lineFunc, rejected func(start, end int)) (at int) {
	const (
		hitCost = 24   // of looking closer at a place, where a byte in a lane costs 1
		credit  = 2048 // so that a few early hits do not decide
	)
	factor, spent := m.factor, 0
	for from := 0; len(factor) > 0 && at < len(block) && spent < from/2+credit; spent += hitCost {
		hit := nextCandidate(block, from, factor)
		if hit < 0 {
			rejected(at, len(block))
			return len(block)
		}
		from = hit + 1
		if !bytes.HasPrefix(block[hit:], factor) {
			continue
		}
		start := at + bytes.LastIndexByte(block[at:hit], '\n') + 1
		end, next := lineAt(block, start)
		rejected(at, start)
		m.dfa.budget.Refill()
		line(start, end, m.MatchBytes(block[start:end]))
		at, from, spent = next, next, spent+lineCost+byteCost*(end-start)
	}
	return at
}

// nextCandidate returns an offset at which the factor may occur, such that it does not occur between
// from and there; or -1. It compares the first, middle and last bytes at eight offsets at once.
func nextCandidate(text []byte, from int, factor []byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	middle, last := len(factor)/2, len(factor)-1
	if from+last < len(text) {
		x, y, z := text[from:], text[from+middle:], text[from+last:]
		a, b, c := ones*uint64(factor[0]), ones*uint64(factor[middle]), ones*uint64(factor[last])
		x, y = x[:len(z)], y[:len(z)]
		i, le := 0, binary.LittleEndian
		for ; i <= len(z)-8; i += 8 {
			// A byte of differences is zero where all three bytes match. Subtracting 1 from a zero byte
			// sets its high bit, and the lowest such bit is the first match.
			differences := (le.Uint64(x[i:i+8]) ^ a) | (le.Uint64(y[i:i+8]) ^ b) | (le.Uint64(z[i:i+8]) ^ c)
			if zeros := (differences - ones) &^ differences & highs; zeros != 0 {
				return from + i + bits.TrailingZeros64(zeros)/8
			}
		}
		if rest := bytes.Index(text[from+i:], factor); rest >= 0 {
			return from + i + rest
		}
	}
	return -1
}
